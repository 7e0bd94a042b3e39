import { Button, Group, Paper, SimpleGrid, Stack, Switch } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconGauge } from '@tabler/icons-react';
import type { Output } from '../../../contract/methods.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Facts, Money, Section, StatusBadge, UsageBar } from '../../base/components/display.tsx';
import { EmptyState, Loaded, useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { GigabyteInput } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { USAGE_DAYS, UsageDays } from '../configs/DailyUsage.tsx';
import { useRechargeAction } from './actions.tsx';
import { MeterFacts, PostButton, PricedDays } from './Meter.tsx';
import { useText } from './strings.ts';

function ForgiveDialog({ reseller: { id, name, usedBytes } }: { reseller: ResellerView }) {
  const t = useText();
  const format = useFormat();
  const form = useForm<{ bytes: number | null }>({ initialValues: { bytes: null } });
  return (
    <FormDialog
      title={t('forgive.title', { name })}
      submitLabel={t('forgive.action')}
      doneMessage={t('forgive.done', { name })}
      form={form}
      onSubmit={(requestId) =>
        send('resellers.forgiveUsage', { requestId, id, bytes: form.values.bytes ?? undefined })
      }
    >
      <GigabyteInput
        label={t('forgive.bytes')}
        description={t('forgive.hint', { used: format.bytes(usedBytes) })}
        positive
        data-autofocus
        {...form.getInputProps('bytes')}
      />
    </FormDialog>
  );
}

interface QuotaProps {
  reseller: ResellerView;
  usage: Output<'resellers.usage'>;
}

function QuotaFacts({ reseller, usage }: QuotaProps) {
  const t = useText();
  const common = useCommonText();
  const format = useFormat();
  const { usedBytes, quotaBytes, windowStartsAt, windowEndsAt, pricePerGb, unposted } = reseller;
  const { runsOutOn, exposureBytes, unlimitedConfigs, allottedBytes, lifetimeBytes } = usage;
  const left = Math.max((quotaBytes ?? 0) - usedBytes, 0);
  const forecast = runsOutOn ? t('facts.forecastDay', { day: format.day(runsOutOn) }) : t('facts.lasts');
  const hasEnded = reseller.suspendedFor === 'reseller_window_expired' && t('facts.ended');
  const exposure = (
    <Group gap="2px 6px">
      {unlimitedConfigs > 0 ? common('unlimited') : format.bytes(exposureBytes)}
      {(unlimitedConfigs > 0 || exposureBytes > left) && (
        <StatusBadge tone="warning" hint={t('exposureHint')}>
          {unlimitedConfigs > 0
            ? t('facts.unlimitedConfigs', { count: unlimitedConfigs })
            : t('facts.oversold', { bytes: format.bytes(exposureBytes - left) })}
        </StatusBadge>
      )}
    </Group>
  );
  return (
    <>
      <UsageBar used={usedBytes} limit={quotaBytes} />
      <Facts
        items={[
          windowStartsAt !== null &&
            windowEndsAt !== null && [
              t('facts.window'),
              t('facts.windowDates', { from: format.date(windowStartsAt), to: format.date(windowEndsAt) }),
            ],
          [t('facts.forecast'), left === 0 ? t('facts.usedUp') : hasEnded || forecast],
          [t('facts.exposure'), exposure],
          pricePerGb !== null && [
            t('facts.overagePrice'),
            t('meter.perGb', { price: format.money(pricePerGb) }),
          ],
          unposted > 0 && [t('meter.unposted'), <Money key="unposted" amount={unposted} />],
          allottedBytes > 0 && [t('facts.allotted'), format.bytes(allottedBytes)],
          lifetimeBytes > usedBytes && [t('facts.lifetime'), format.bytes(lifetimeBytes)],
        ]}
      />
    </>
  );
}

function Quota({ reseller, usage }: QuotaProps) {
  const t = useText();
  const { isOperator, reseller: caller } = useSession();
  const openDialog = useOpenDialog();
  const oversell = useAction((allowed: boolean) =>
    send('resellers.setOverselling', { id: reseller.id, allowed }),
  );
  const recharge = useRechargeAction()(reseller);
  const hasQuota = reseller.quotaBytes !== null;
  // The same button gives the first quota and recharges it, so that the focus is not lost in between.
  const buttons = (
    <Group gap="xs">
      {isOperator && hasQuota && reseller.usedBytes > 0 && (
        <Button variant="default" size="xs" onClick={() => openDialog(<ForgiveDialog reseller={reseller} />)}>
          {t('forgive.action')}
        </Button>
      )}
      {reseller.overageBytes > 0 && <PostButton reseller={reseller} />}
      {recharge && (
        <Button variant={hasQuota ? 'default' : undefined} size="xs" onClick={recharge.onClick}>
          {recharge.label}
        </Button>
      )}
    </Group>
  );
  const hint =
    caller?.id === reseller.id
      ? t('noneOwnHint', { name: reseller.parentName ?? t('suspended.operator') })
      : t('noneHint');
  return (
    <Section title={t('quota')} action={buttons}>
      {hasQuota ? (
        <Stack gap="sm">
          <QuotaFacts reseller={reseller} usage={usage} />
          {isOperator && (
            <Switch
              label={t('oversell')}
              description={t('exposureHint')}
              checked={usage.mayOversell}
              onChange={({ currentTarget }) => oversell.mutate(currentTarget.checked)}
            />
          )}
        </Stack>
      ) : (
        <EmptyState icon={IconGauge} title={t('none')} hint={hint} />
      )}
    </Section>
  );
}

/** A subtree's daily traffic, with the quota or the cost of a reseller that has one. */
export function TrafficTab({ reseller }: { reseller: ResellerView }) {
  const query = useRead('resellers.usage', { id: reseller.id, days: USAGE_DAYS });
  const { kind } = reseller;
  return (
    <Loaded query={query}>
      {(usage) => (
        <Stack gap="sm">
          <SimpleGrid cols={{ base: 1, md: kind === 'plan' ? 1 : 2 }} spacing="sm">
            {kind === 'traffic' && <Quota reseller={reseller} usage={usage} />}
            {kind === 'metered' && <MeterFacts reseller={reseller} />}
            <Paper withBorder p="md" miw={0}>
              <UsageDays days={usage.days} height={210} order={2} />
            </Paper>
          </SimpleGrid>
          {kind !== 'plan' && <PricedDays reseller={reseller} />}
        </Stack>
      )}
    </Loaded>
  );
}

/** On a traffic or metered reseller's own dashboard. */
export function OwnTraffic() {
  const { reseller: caller } = useSession();
  const self = useRead('resellers.get', caller && caller.kind !== 'plan' ? { id: caller.id } : null).data;
  return self && <TrafficTab reseller={self} />;
}
