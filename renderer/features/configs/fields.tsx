import { TextInput, type TextInputProps } from '@mantine/core';
import type { ComponentProps } from 'react';
import { configMethods } from '../../../contract/methods/configs.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useText } from './strings.ts';

/** Picks the owner of what is being created. Left empty, or for a caller who sees no resellers, it is the caller's own. */
export function OwnerField(props: ComponentProps<typeof ResellerPicker>) {
  const t = useText();
  if (!useSession().can('resellers.view')) return null;
  return <ResellerPicker label={t('fields.reseller')} placeholder={t('sell.self')} {...props} />;
}

export function CommentField(props: TextInputProps) {
  const t = useText();
  return (
    <TextInput
      label={t('fields.comment')}
      placeholder={t('sell.commentHint')}
      maxLength={limitsOf(configMethods['configs.create'], 'comment').maxLength}
      {...props}
    />
  );
}
