import { Divider, Input, SegmentedControl, Select, SimpleGrid, Switch, Text, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { MAX_KBPS, planMethods, type PlanView } from '../../../contract/methods/plans.ts';
import { resetPeriod } from '../../../contract/panel-kinds.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { MoreFields } from '../../base/components/MoreFields.tsx';
import { AmountInput, GigabyteInput, NumberField } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { blankPlan, toInput, toValues, type PlanValues } from './plan-form.ts';
import { useText } from './strings.ts';
import { resellerPriceOf } from './terms.ts';

type Fields = { form: UseFormReturnType<PlanValues> };

const most = (field: 'days' | 'hours' | 'resellerDiscountPercent') =>
  limitsOf(planMethods['plans.create'], field).max;

function Choice({
  form,
  field,
  label,
  options,
}: Fields & { field: keyof PlanValues; label: string; options: Record<string, string> }) {
  const { value, onChange } = form.getInputProps(field);
  return (
    <Input.Wrapper label={label} labelElement="div">
      <SegmentedControl
        fullWidth
        size="xs"
        aria-label={label}
        data={Object.entries(options).map(([option, text]) => ({ value: option, label: text }))}
        value={value}
        onChange={onChange}
      />
    </Input.Wrapper>
  );
}

function TermFields({ form }: Fields) {
  const t = useText();
  const common = useCommonText();
  const limits = useLimitsText();
  const { traffic } = form.values;
  return (
    <SimpleGrid cols={{ xs: 2 }} spacing="sm">
      <TextInput
        label={t('fields.name')}
        placeholder={t('hints.name')}
        required
        maxLength={limitsOf(planMethods['plans.create'], 'name').maxLength}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <AmountInput label={t('fields.price')} required {...form.getInputProps('price')} />
      <Choice
        form={form}
        field="unit"
        label={t('fields.durationUnit')}
        options={{ days: t('units.days'), hours: t('units.hours') }}
      />
      <NumberField
        label={t('fields.duration')}
        required
        positive
        unit={t(`suffixes.${form.values.unit}`)}
        {...form.getInputProps('duration')}
      />
      <Choice
        form={form}
        field="traffic"
        label={t('fields.traffic')}
        options={{ limited: t('limited'), unlimited: common('unlimited'), booksOnly: t('booksOnly') }}
      />
      {traffic === 'limited' ? (
        <GigabyteInput
          label={t('fields.trafficBytes')}
          required
          positive
          {...form.getInputProps('trafficBytes')}
        />
      ) : (
        <Text size="xs" c="dimmed" mt="auto">
          {t(`hints.${traffic}`)}
        </Text>
      )}
      {traffic !== 'booksOnly' && (
        <Switch
          mt={{ xs: 6 }}
          label={t('fields.startsOnFirstUse')}
          description={t('hints.startsOnFirstUse')}
          {...form.getInputProps('startsOnFirstUse', { type: 'checkbox' })}
        />
      )}
      {traffic === 'limited' && (
        <Select
          label={t('fields.resetEvery')}
          placeholder={t('hints.noReset')}
          description={form.values.resetEvery && t('hints.resetEvery')}
          clearable
          data={resetPeriod.options.map((value) => ({ value, label: limits.resets(value) }))}
          {...form.getInputProps('resetEvery')}
        />
      )}
    </SimpleGrid>
  );
}

function ResellerFields({ form }: Fields) {
  const t = useText();
  const { money } = useFormat();
  const plan = toInput(form.values);
  const price = resellerPriceOf(plan);
  const outcome =
    price === null
      ? t('hints.noPrice')
      : price >= 0 &&
        t(price > plan.price ? 'hints.loss' : 'hints.margin', {
          price: money(price),
          margin: money(plan.price - price),
        });
  return (
    <>
      <Switch
        label={t('fields.resellerVisible')}
        {...form.getInputProps('resellerVisible', { type: 'checkbox' })}
      />
      {plan.resellerVisible && (
        <SimpleGrid cols={{ xs: 2 }} spacing="sm">
          <Choice
            form={form}
            field="pricing"
            label={t('fields.pricing')}
            options={{ fixed: t('pricing.fixed'), discount: t('pricing.discount') }}
          />
          {form.values.pricing === 'fixed' ? (
            <AmountInput
              label={t('fields.resellerPrice')}
              description={outcome}
              {...form.getInputProps('resellerPrice')}
            />
          ) : (
            <NumberField
              label={t('fields.discount')}
              unit="%"
              decimals={2}
              description={outcome}
              {...form.getInputProps('resellerDiscountPercent')}
            />
          )}
        </SimpleGrid>
      )}
    </>
  );
}

function SpeedFields({ form }: Fields) {
  const t = useText();
  return (
    <SimpleGrid cols={{ xs: 2 }} spacing="sm">
      {(['downloadKbps', 'uploadKbps'] as const).map((field) => (
        <NumberField
          key={field}
          label={t(`fields.${field}`)}
          description={t(`hints.${field}`)}
          unit={t('suffixes.speed')}
          decimals={3}
          positive
          {...form.getInputProps(field)}
        />
      ))}
    </SimpleGrid>
  );
}

function RareFields({ form }: Fields) {
  const t = useText();
  return (
    <>
      <SpeedFields form={form} />
      <Switch
        label={t('fields.trial')}
        description={t('hints.trial')}
        {...form.getInputProps('trial', { type: 'checkbox' })}
      />
      <Switch
        label={t('fields.carryOver')}
        description={t('hints.carryOver')}
        {...form.getInputProps('carryOver', { type: 'checkbox' })}
      />
      <AmountInput
        label={t('fields.resetPrice')}
        description={t('hints.resetPrice')}
        {...form.getInputProps('resetPrice')}
      />
    </>
  );
}

/** Edits `plan`, or adds one, which may start as a copy of `like`. */
export function PlanDialog({ plan, like }: { plan?: PlanView; like?: PlanView }) {
  const t = useText();
  const common = useCommonText();
  const start = plan ?? (like && { ...like, name: t('actions.copyName', { name: like.name }) });
  const checkSpeed = (speed: number | null) =>
    (speed ?? 0) * 1000 > MAX_KBPS ? t('tooLong', { max: MAX_KBPS / 1000 }) : null;
  const form = useForm<PlanValues>({
    initialValues: start ? toValues(start) : blankPlan,
    validate: {
      downloadKbps: checkSpeed,
      uploadKbps: checkSpeed,
      duration: (count, { unit }) => ((count ?? 0) > most(unit) ? t('tooLong', { max: most(unit) }) : null),
      resellerDiscountPercent: (percent, { pricing }) =>
        pricing === 'discount' && (percent ?? 0) > most('resellerDiscountPercent') ? t('overAll') : null,
    },
  });
  const input = toInput(form.values);
  const isUnusual =
    start && (start.trial || !start.carryOver || start.resetPrice > 0 || start.downloadKbps !== null);
  const rare = <RareFields form={form} />;

  return (
    <FormDialog
      title={plan ? t('actions.edit', { name: plan.name }) : t('actions.add')}
      submitLabel={plan ? common('save') : t('actions.add')}
      doneMessage={t(plan ? 'actions.saved' : 'actions.added', { name: input.name.trim() })}
      size={560}
      form={form}
      onSubmit={(requestId) =>
        plan
          ? send('plans.update', { ...input, id: plan.id, requestId })
          : send('plans.create', { ...input, requestId })
      }
    >
      {plan && <Text c="dimmed">{t('hints.editing')}</Text>}
      <TermFields form={form} />
      <Divider color="var(--line)" />
      <ResellerFields form={form} />
      <Divider color="var(--line)" />
      {isUnusual ? rare : <MoreFields label={t('hints.more')}>{rare}</MoreFields>}
    </FormDialog>
  );
}
