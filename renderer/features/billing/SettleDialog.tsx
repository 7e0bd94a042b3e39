import { Checkbox, Group, SegmentedControl, Select, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { queryClient, send } from '../../base/api/client.ts';
import { Money } from '../../base/components/display.tsx';
import { ErrorAlert, notifyDone, notifyWarning } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput, NumberField } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { useTermsText } from '../plans/terms.ts';
import { Change } from './Change.tsx';
import { useSharedOffers } from './offers.ts';
import { groupAlike, isStale, planFor, type Rows } from './rows.ts';
import { SettlePreview } from './SettlePreview.tsx';
import { useText } from './strings.ts';

type Way = 'plan' | 'price' | 'waive';

interface Values {
  way: Way;
  planId: string | null;
  quantity: number | null;
  price: number | null;
  makesPlan: boolean;
  planName: string;
}

export interface SettleDialogProps {
  /** Exactly these are settled, whatever comes to wait while the dialog is open. */
  rows: Rows;
  waive?: boolean;
  onDone?: () => void;
}

/** "100 GB, 30 days", which also serves as the plan's name. */
function usePlanTerms(plan: UnbilledView['asPlan']): string {
  const t = useText();
  const limits = useLimitsText();
  if (!plan) return '';
  const days = limits.days(plan.days);
  const length = plan.startsOnFirstUse ? limits.fromFirstUse(days) : days;
  // The marks that keep a value's direction in a sentence must not be stored in a name.
  return t('settle.terms', { length, traffic: limits.allowance(plan) }).replaceAll(/[\u2066-\u2069]/g, '');
}

export function SettleDialog({ rows, waive = false, onDone }: SettleDialogProps) {
  const t = useText();
  const format = useFormat();
  const { summary } = useTermsText();
  const { offers, priceOf, hasNone, error } = useSharedOffers(rows);
  const [first, ...others] = rows;
  const count = rows.length;
  const areAlike = groupAlike(rows).length === 1;
  const terms = usePlanTerms(planFor(rows));
  const takesPlan = rows.every(({ kind }) => kind !== 'traffic');
  const ways: Way[] = takesPlan ? ['plan', 'price', 'waive'] : ['price', 'waive'];
  const likelyWay = takesPlan && first.doubt !== 'no_plan' ? 'plan' : 'price';
  const form = useForm<Values>({
    initialValues: {
      way: waive ? 'waive' : likelyWay,
      planId: null,
      quantity: 1,
      price: null,
      makesPlan: false,
      planName: terms,
    },
  });
  const { way, planId, quantity, price, makesPlan } = form.values;
  const planName = way === 'price' && makesPlan ? form.values.planName : undefined;

  function amountOf({ resellerId }: UnbilledView): number | undefined {
    if (way !== 'plan') return way === 'waive' ? 0 : (price ?? undefined);
    const each = priceOf(resellerId, Number(planId));
    return each === undefined || quantity === null ? undefined : each * quantity;
  }
  const amounts = rows.flatMap((row) => amountOf(row) ?? []);
  const total = amounts.length === count ? amounts.reduce((sum, amount) => sum + amount) : undefined;

  /** Gives what to announce. */
  async function settle(requestId: string): Promise<string> {
    if (way === 'waive') {
      await send('unbilled.waive', { requestId, ids: rows.map(({ id }) => id) });
      return t('settle.waived', { count });
    }
    const choice =
      way === 'plan'
        ? { planId: Number(planId), quantity: quantity ?? undefined }
        : { price: price ?? undefined, planName };
    const alsoIds = others.map(({ id }) => id);
    const posted = await send('unbilled.charge', { requestId, id: first.id, alsoIds, ...choice });
    const amount = format.money(posted.total);
    return planName
      ? t('settle.chargedWithPlan', { amount, name: planName })
      : t('settle.charged', { amount });
  }

  async function submit(requestId: string) {
    try {
      notifyDone(await settle(requestId));
    } catch (refusal) {
      if (!isStale(refusal)) throw refusal;
      await queryClient.invalidateQueries();
      notifyWarning(t('settle.stale'));
    }
    onDone?.();
  }

  const chargeLabel =
    total === undefined ? t('charge', { count }) : t('settle.submit', { amount: format.money(total) });
  return (
    <FormDialog
      title={
        count > 1
          ? t('settle.title', { count })
          : first.username === null
            ? t('settle.titleOf', { name: first.resellerName })
            : t('settle.titleOfUser', { name: first.resellerName, user: first.username })
      }
      submitLabel={way === 'waive' ? t('waive', { count }) : chargeLabel}
      size={540}
      form={form}
      onSubmit={submit}
      secondaryAction={
        <Text fw={600} role="status">
          {total !== undefined && (
            <>
              {t('settle.total')} <Money amount={total} />
            </>
          )}
        </Text>
      }
    >
      {areAlike && <Change rows={rows} />}
      <SegmentedControl<Way>
        fullWidth
        aria-label={t('settle.way')}
        data={ways.map((value) => ({ value, label: t(`settle.ways.${value}`) }))}
        value={way}
        onChange={(chosen) => form.setFieldValue('way', chosen)}
      />
      {way === 'plan' && error && <ErrorAlert error={error} />}
      {way === 'plan' && (
        <Group gap="sm" align="start" wrap="nowrap">
          <Select
            flex={1}
            label={t('settle.plan')}
            placeholder={t('settle.choosePlan')}
            description={t(hasNone ? 'settle.noPlans' : 'settle.ownPrice')}
            inputWrapperOrder={['label', 'input', 'description', 'error']}
            required
            data-autofocus
            data={offers.map((offer) => ({
              value: String(offer.id),
              label: format.series(offer.name, summary(offer)),
            }))}
            {...form.getInputProps('planId')}
          />
          <NumberField
            w={100}
            label={t('settle.quantity')}
            required
            positive
            {...form.getInputProps('quantity')}
          />
        </Group>
      )}
      {way === 'price' && (
        <>
          <AmountInput
            label={t('settle.price', { count })}
            required
            data-autofocus
            {...form.getInputProps('price')}
          />
          {terms !== '' && (
            <Checkbox
              label={t('settle.makePlan')}
              description={t('settle.makePlanHint', { terms })}
              {...form.getInputProps('makesPlan', { type: 'checkbox' })}
            />
          )}
          {makesPlan && (
            <TextInput label={t('settle.planName')} required {...form.getInputProps('planName')} />
          )}
        </>
      )}
      {way === 'waive' && <Text>{t('settle.waiveHint')}</Text>}
      <SettlePreview rows={rows} areAlike={areAlike} amountOf={amountOf} />
    </FormDialog>
  );
}
