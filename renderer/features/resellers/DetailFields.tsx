import { Select, SimpleGrid, TagsInput, TextInput, type SelectProps } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { resellerKind } from '../../../contract/methods/resellers.ts';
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

export function KindSelect(props: SelectProps) {
  const t = useText();
  const kinds = resellerKind.options.map((value) => ({ value, label: t(`kinds.${value}`) }));
  return <Select label={t('fields.kind')} data={kinds} {...props} />;
}

/** The fields that only the operator sets. */
export function OperatorFields({ propsOf }: { propsOf: PropsOf<'usernamePrefix' | 'allowedIps'> }) {
  const t = useText();
  return (
    <>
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
