import { Button, Group, Popover, Text, UnstyledButton } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { planMethods, type PlanView, type PriceCell } from '../../../contract/methods/plans.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { Money } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { AmountInput, NumberField } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';
import { resellerPriceOf } from './terms.ts';
import classes from './PriceEditor.module.css';

interface PriceProps {
  reseller: { id: number; name: string };
  plan: PlanView;
  cell: PriceCell;
}

/** Where a price comes from, or why there is none. */
export function useOriginText() {
  const t = useText();
  const format = useFormat();
  return ({ reseller, plan, cell }: PriceProps): string => {
    const { source, hiddenBecause, restrictedAt, override } = cell;
    if (source) {
      const percent = override.percent ?? plan.resellerDiscountPercent ?? 0;
      return t(`prices.sources.${source}`, { percent: format.number(percent) });
    }
    if (hiddenBecause === 'not_allowed' && restrictedAt && restrictedAt !== reseller.name) {
      return t('prices.restrictedAt', { name: restrictedAt });
    }
    return hiddenBecause ? t(`prices.reasons.${hiddenBecause}`) : '';
  };
}

function OverrideForm({ reseller, plan, cell, onDone }: PriceProps & { onDone: () => void }) {
  const t = useText();
  const common = useCommonText();
  const { money } = useFormat();
  const form = useForm({
    initialValues: cell.override,
    validate: {
      percent: (percent) =>
        (percent ?? 0) > limitsOf(planMethods['plans.setOverride'], 'percent').max ? t('overAll') : null,
    },
  });
  const target = { planId: plan.id, resellerId: reseller.id };
  const remove = useAction(() => send('plans.setOverride', target).then(onDone));
  const { percent, price } = form.values;
  const own = resellerPriceOf({ ...plan, resellerDiscountPercent: percent, resellerPrice: price });
  const outcome = own ?? resellerPriceOf(plan);
  const staysHidden = outcome === null || (cell.hiddenBecause !== null && cell.hiddenBecause !== 'no_price');

  const footer = (busy: boolean) => (
    <Group gap="xs">
      {(cell.override.percent ?? cell.override.price) !== null && (
        <Button variant="default" loading={remove.isPending} onClick={() => remove.mutate()}>
          {t('prices.remove')}
        </Button>
      )}
      <Button type="submit" ms="auto" loading={busy}>
        {common('save')}
      </Button>
    </Group>
  );
  return (
    <Form
      form={form}
      footer={footer}
      onSubmit={(requestId) =>
        send('plans.setOverride', { ...target, percent, price, requestId }).then(onDone)
      }
    >
      <Text fw={600}>{t('prices.editTitle', { plan: plan.name, name: reseller.name })}</Text>
      <AmountInput
        label={t('prices.price')}
        description={percent !== null && price !== null && t('prices.percentWins')}
        data-autofocus={percent === null || undefined}
        {...form.getInputProps('price')}
      />
      <NumberField
        label={t('prices.percent')}
        unit="%"
        decimals={2}
        data-autofocus={percent !== null || undefined}
        {...form.getInputProps('percent')}
      />
      <Text size="xs" c="dimmed" aria-live="polite">
        {staysHidden
          ? t('prices.staysHidden')
          : outcome >= 0 && t('prices.outcome', { price: money(outcome), retail: money(plan.price) })}
      </Text>
    </Form>
  );
}

/** Shows a price, and under it where it comes from. A click edits the reseller's own terms in place. */
export function PriceEditor(props: PriceProps) {
  const { price, source } = props.cell;
  const t = useText();
  const originOf = useOriginText();
  const [opened, setOpened] = useState(false);
  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      width={280}
      position="bottom-end"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <UnstyledButton
          className={classes.cell}
          mod={{ own: source?.startsWith('override'), hidden: price === null }}
          title={t('prices.editTitle', { plan: props.plan.name, name: props.reseller.name })}
          onClick={() => setOpened(!opened)}
        >
          {price === null ? t('prices.hidden') : <Money amount={price} />}
          <small>{originOf(props)}</small>
        </UnstyledButton>
      </Popover.Target>
      <Popover.Dropdown>
        <OverrideForm {...props} onDone={() => setOpened(false)} />
      </Popover.Dropdown>
    </Popover>
  );
}
