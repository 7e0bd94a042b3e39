import { Select, SimpleGrid, TagsInput, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { resellerKind, type ResellerKind } from '../../../contract/methods/resellers.ts';
import { useSession } from '../../base/api/session.ts';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useText } from './strings.ts';

type PropsOf<Field extends string> = (
  field: Field,
) => ReturnType<UseFormReturnType<Record<Field, unknown>>['getInputProps']>;

interface DetailFieldsProps {
  propsOf: PropsOf<'email' | 'phone' | 'password' | 'creditLimit'>;
  passwordLabel: string;
}

/** The optional fields that adding and editing share. */
export function DetailFields({ propsOf, passwordLabel }: DetailFieldsProps) {
  const t = useText();
  const { isOperator } = useSession();
  return (
    <SimpleGrid cols={{ xs: 2 }} spacing="sm">
      <TextInput label={t('fields.email')} type="email" dir="ltr" {...propsOf('email')} />
      <TextInput label={t('fields.phone')} type="tel" dir="ltr" {...propsOf('phone')} />
      <SecretInput label={passwordLabel} {...propsOf('password')} />
      {isOperator && (
        <AmountInput
          label={t('fields.creditLimit')}
          description={t('hints.creditLimit')}
          {...propsOf('creditLimit')}
        />
      )}
    </SimpleGrid>
  );
}

interface KindFieldsProps {
  propsOf: PropsOf<'kind' | 'pricePerGb'>;
  kind: ResellerKind;
  /** The kind that it has now, when it is being edited. */
  was?: ResellerKind;
}

/** How it pays. Only the operator sets a price, and only a reseller with a quota has any to pass on. */
export function KindFields({ propsOf, kind, was }: KindFieldsProps) {
  const t = useText();
  const { isOperator, reseller: caller } = useSession();
  if (!isOperator && caller?.kind !== 'traffic') return null;
  const kinds = resellerKind.options
    .filter((value) => isOperator || value !== 'metered')
    .map((value) => ({ value, label: t(`kinds.${value}`) }));
  return (
    <>
      <Select
        label={t('fields.kind')}
        description={was === 'metered' && kind === 'traffic' && t('hints.needsQuota')}
        data={kinds}
        {...propsOf('kind')}
      />
      {isOperator && kind !== 'plan' && (
        <AmountInput
          label={t(kind === 'metered' ? 'fields.pricePerGb' : 'fields.overagePrice')}
          description={t(kind === 'metered' ? 'hints.pricePerGb' : 'hints.overagePrice')}
          required={kind === 'metered'}
          {...propsOf('pricePerGb')}
        />
      )}
    </>
  );
}

/** The fields that only the operator sets. */
export function OperatorFields({
  propsOf,
}: {
  propsOf: PropsOf<'pricePerAllottedGb' | 'usernamePrefix' | 'allowedIps'>;
}) {
  const t = useText();
  return (
    <>
      <AmountInput
        label={t('fields.pricePerAllottedGb')}
        description={t('hints.pricePerAllottedGb')}
        {...propsOf('pricePerAllottedGb')}
      />
      <TextInput
        label={t('fields.prefix')}
        description={t('hints.prefix')}
        dir="ltr"
        {...propsOf('usernamePrefix')}
      />
      <TagsInput
        label={t('fields.allowedIps')}
        description={t('hints.allowedIps')}
        dir="ltr"
        splitChars={[',', ' ']}
        {...propsOf('allowedIps')}
      />
    </>
  );
}
