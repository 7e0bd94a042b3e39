import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconAdjustmentsHorizontal, IconGauge } from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { GigabyteInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { isFreeForm } from '../configs/marks.ts';
import { useLimitsText } from '../limits/wording.ts';
import { LastDayInput } from './LastDayInput.tsx';
import { RechargeDialog } from './RechargeDialog.tsx';
import { useText } from './strings.ts';

function LimitsDialog({ config }: { config: ConfigView }) {
  const { id, username: name, resellerId, trafficBytes, expiresAt } = config;
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  const owner = useRead('resellers.get', resellerId === null ? null : { id: resellerId }).data;
  const form = useForm({ initialValues: { trafficBytes, expiresAt: expiresAt ?? undefined } });
  const save = (requestId: string) =>
    send('configs.setLimits', {
      requestId,
      id,
      trafficBytes: form.values.trafficBytes ?? undefined,
      expiresAt: form.isDirty('expiresAt') ? form.values.expiresAt : undefined,
    });
  return (
    <FormDialog
      title={t('limits.title', { name })}
      submitLabel={t('limits.submit')}
      doneMessage={t('limits.done', { name })}
      form={form}
      onSubmit={save}
    >
      <GigabyteInput
        label={t('freeForm.limit')}
        description={t('limits.used', { bytes: format.bytes(config.usedBytes) })}
        required
        positive
        data-autofocus
        {...form.getInputProps('trafficBytes')}
      />
      <LastDayInput
        label={t('freeForm.until')}
        latest={owner?.windowEndsAt}
        {...form.getInputProps('expiresAt')}
      />
      {config.firstUseDays !== null && (
        <Text size="xs" c="dimmed">
          {t('limits.unstarted', { term: limits.end(config, format.date) })}
        </Text>
      )}
    </FormDialog>
  );
}

export function useRechargeAction() {
  const t = useText();
  const { isOperator, can, reseller: caller } = useSession();
  const openDialog = useOpenDialog();
  return (reseller: ResellerView): Action | false => {
    const isItsParent =
      caller?.kind === 'traffic' && caller.id === reseller.parentId && can('resellers.edit');
    return (
      (isOperator || isItsParent) &&
      reseller.kind === 'traffic' &&
      !reseller.deleted && {
        label: t(reseller.quotaBytes === null ? 'recharge.first' : 'recharge.action'),
        icon: IconGauge,
        onClick: () => openDialog(<RechargeDialog reseller={reseller} />),
      }
    );
  };
}

export function useLimitsAction() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (config: ConfigView): Action | false =>
    isFreeForm(config) &&
    can('configs.add_traffic') && {
      label: t('limits.action'),
      icon: IconAdjustmentsHorizontal,
      onClick: () => openDialog(<LimitsDialog config={config} />),
    };
}
