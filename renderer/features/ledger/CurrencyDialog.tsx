import { Autocomplete, Button, Group, Input, SegmentedControl, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import {
  convert,
  displayCurrency,
  parseRate,
  quotedUnits,
  type DisplayCurrency,
} from '../../../contract/currency.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useCloseDialog } from '../../base/components/dialogs.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { wording } from '../../base/text/wording.ts';
import { DecimalsSelect } from './DecimalsSelect.tsx';
import { useText } from './strings.ts';

const units = ['Toman', ...Intl.supportedValuesOf('currency')];

function understand(values: DisplayCurrency): { currency?: DisplayCurrency; rateProblem?: string } {
  try {
    return { currency: displayCurrency.safeParse({ ...values, rate: parseRate(values.rate) }).data };
  } catch (refusal) {
    if (refusal instanceof Refusal) return { rateProblem: wording().say(refusal.phrase) };
    throw refusal;
  }
}

function CurrencyForm({ reseller, saved }: { reseller: ResellerView; saved: DisplayCurrency | null }) {
  const { id: resellerId, name } = reseller;
  const t = useText();
  const common = useCommonText();
  const format = useFormat();
  const { book } = useSession();
  const close = useCloseDialog();
  const form = useForm<DisplayCurrency>({
    initialValues: saved ?? { unit: '', decimals: 2, rate: '', inverse: false },
    validate: {
      unit: (unit) => (displayCurrency.shape.unit.safeParse(unit).success ? null : t('currency.badUnit')),
      rate: (_typed, values) => understand(values).rateProblem,
    },
  });
  const { values } = form;
  const { currency } = understand(values);
  const remove = useAction(() => send('ledger.setCurrency', { resellerId, currency: null }).then(close));
  const unit = values.unit.trim() || t('currency.unnamed');
  const { base, quote } = quotedUnits(book.unit, { unit, inverse: values.inverse });
  const [ownName, otherName] = [format.unitName(book.unit), format.unitName(unit)];
  const sample = reseller.balance || 100 * 10 ** book.decimals;
  const converted = currency ? convert(sample, book.decimals, currency) : null;

  async function submit(requestId: string) {
    if (currency) await send('ledger.setCurrency', { requestId, resellerId, currency });
  }

  return (
    <FormDialog
      title={t('currency.title', { name })}
      submitLabel={common('save')}
      doneMessage={t('currency.done', { name, unit: otherName })}
      form={form}
      onSubmit={submit}
      secondaryAction={
        saved && (
          <Button variant="subtle" color="red" loading={remove.isPending} onClick={() => remove.mutate()}>
            {t('currency.remove')}
          </Button>
        )
      }
    >
      <Text c="dimmed">{t('currency.explanation', { unit: ownName })}</Text>
      <Group grow gap="sm" align="start">
        <Autocomplete
          label={t('currency.unit')}
          required
          data-autofocus
          data={units}
          limit={6}
          openOnFocus={false}
          {...form.getInputProps('unit')}
          onOptionSubmit={(chosen) =>
            form.setFieldValue('decimals', chosen === 'Toman' ? 0 : values.decimals)
          }
        />
        <DecimalsSelect {...form.getInputProps('decimals')} />
      </Group>
      <Input.Wrapper label={t('currency.direction')} labelElement="div">
        <SegmentedControl
          fullWidth
          aria-label={t('currency.direction')}
          data={[
            { value: 'direct', label: t('currency.quoted', { base: ownName, quote: otherName }) },
            { value: 'inverse', label: t('currency.quoted', { base: otherName, quote: ownName }) },
          ]}
          value={values.inverse ? 'inverse' : 'direct'}
          onChange={(way) => form.setFieldValue('inverse', way === 'inverse')}
        />
      </Input.Wrapper>
      <TextInput
        label={t('currency.rate')}
        description={t('currency.rateHint', {
          base: format.moneyIn(1, { unit: base, decimals: 0 }),
          quote: format.unitName(quote),
        })}
        required
        inputMode="decimal"
        autoComplete="off"
        {...form.getInputProps('rate')}
      />
      <Text size="xs" c="dimmed" aria-live="polite">
        {currency &&
          converted !== null &&
          t('currency.example', {
            amount: format.money(sample),
            converted: format.moneyIn(converted, currency),
          })}
      </Text>
    </FormDialog>
  );
}

export function CurrencyDialog({ reseller }: { reseller: ResellerView }) {
  const { data } = useRead('ledger.currency', { resellerId: reseller.id });
  return data && <CurrencyForm reseller={reseller} saved={data.currency} />;
}
