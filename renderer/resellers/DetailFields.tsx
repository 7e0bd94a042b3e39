import { PasswordInput, SimpleGrid, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { useSession } from '../api/session.ts';
import { AmountInput } from '../components/quantity-inputs.tsx';
import { useText } from './strings.ts';

type Field = 'email' | 'phone' | 'password' | 'creditLimit';

interface DetailFieldsProps {
  propsOf: (field: Field) => ReturnType<UseFormReturnType<Record<Field, unknown>>['getInputProps']>;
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
      <PasswordInput label={passwordLabel} autoComplete="new-password" {...propsOf('password')} />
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
