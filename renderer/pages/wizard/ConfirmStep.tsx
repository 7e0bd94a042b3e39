import { Group, Paper, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconGauge, IconGift, IconInbox, IconReceipt, type Icon } from '@tabler/icons-react';
import { StatusBadge } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { WhenUnpaidField } from '../../features/links/WhenUnpaidField.tsx';
import { kindOf, type Choice, type Draft } from './draft.ts';
import { useText } from './strings.ts';
import classes from './Wizard.module.css';

function Point({ icon: Glyph, title, hint }: { icon: Icon; title: string; hint: string }) {
  return (
    <Group role="listitem" gap="sm" wrap="nowrap" align="start">
      <ThemeIcon variant="light" radius="xl" size={28} mt={3}>
        <Glyph size={15} />
      </ThemeIcon>
      <div>
        <Text fw={500}>{title}</Text>
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
      </div>
    </Group>
  );
}

function Billed({ draft: { form, ticked, plans } }: { draft: Draft }) {
  const t = useText();
  const format = useFormat();
  const priced = plans.flatMap(({ key, name, price }) => (price === null ? [] : { key, name, price }));
  const wayOf = (choice: Choice) =>
    !choice.reseller && kindOf(choice) === 'metered'
      ? t('confirm.perGb', { price: format.money(form.values.pricePerGb ?? 0) })
      : t(`kinds.${kindOf(choice)}`);
  return (
    <Paper withBorder className={classes.rows}>
      <Stack role="list" aria-label={t('steps.resellers')} gap={6}>
        {ticked.map((choice) => (
          <Group key={choice.group.value} role="listitem" gap="0 8px">
            <Text fw={500}>
              <bdi>{(choice.reseller ?? choice.newReseller).name}</bdi>
            </Text>
            {!choice.reseller && <StatusBadge tone="info">{t('confirm.isNew')}</StatusBadge>}
            <Text c="dimmed" ms="auto">
              {wayOf(choice)}
            </Text>
          </Group>
        ))}
      </Stack>
      {priced.length > 0 && (
        <Stack role="list" aria-label={t('confirm.newPlans', { count: priced.length })} gap={6}>
          {priced.map(({ key, name, price }) => (
            <Group key={key} role="listitem" gap="0 8px">
              <Text>{name}</Text>
              <Text c="dimmed" ms="auto" className="figure">
                {format.money(price)}
              </Text>
            </Group>
          ))}
        </Stack>
      )}
    </Paper>
  );
}

export function ConfirmStep({ draft }: { draft: Draft }) {
  const t = useText();
  const format = useFormat();
  const { form, survey, ticked, byPlan, added, plans, takeOverRest } = draft;
  const { pricePerAllottedGb, creditLimit, whenUnpaid } = form.values;
  const addsByPlan = added.some((choice) => kindOf(choice) === 'plan');

  function waitsHint() {
    if (pricePerAllottedGb !== null && addsByPlan)
      return t('confirm.allottedHint', { price: format.money(pricePerAllottedGb) });
    const hasPlans = survey.offeredPlans > 0 || plans.some(({ price }) => price !== null);
    return t(hasPlans ? 'confirm.waitsHint' : 'confirm.noPlansHint');
  }

  return (
    <div className={classes.summary}>
      <Stack gap="md">
        <Stack role="list" gap="sm">
          <Point
            icon={IconGift}
            title={t('confirm.free')}
            hint={`${t('confirm.freeHint')} ${takeOverRest ? t('confirm.restHint') : ''}`}
          />
          {byPlan.length > 0 && (
            <>
              <Point icon={IconReceipt} title={t('confirm.charged')} hint={t('confirm.chargedHint')} />
              <Point icon={IconInbox} title={t('confirm.waits')} hint={waitsHint()} />
            </>
          )}
          {ticked.some((choice) => kindOf(choice) === 'metered') && (
            <Point icon={IconGauge} title={t('confirm.metered')} hint={t('confirm.meteredHint')} />
          )}
        </Stack>
        {byPlan.length > 0 && (
          <WhenUnpaidField value={whenUnpaid} onChange={(next) => form.setValues({ whenUnpaid: next })} />
        )}
        {whenUnpaid === 'cut' && addsByPlan && !creditLimit && (
          <Text role="status" size="xs" className={classes.warning}>
            {t('confirm.noCredit')}
          </Text>
        )}
      </Stack>
      <Billed draft={draft} />
    </div>
  );
}
