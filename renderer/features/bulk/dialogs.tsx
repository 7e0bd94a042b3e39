import { Alert } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconAlertTriangle } from '@tabler/icons-react';
import { Refusal } from '../../../contract/errors.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { Ltr } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { NumberField } from '../../base/components/quantity-inputs.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useFormat } from '../../base/text/format.ts';
import { BulkDialog, type Selection } from './BulkDialog.tsx';
import { Outcome } from './Outcome.tsx';
import { useText } from './strings.ts';

export function MoveDialog(selection: Selection) {
  const t = useText();
  const { can, reseller: caller } = useSession();
  const form = useForm<{ resellerId: number | null }>({ initialValues: { resellerId: null } });
  return (
    <BulkDialog
      action="move"
      {...selection}
      form={form}
      run={(requestId) => send('configs.move', { ids: selection.ids, ...form.values, requestId })}
    >
      {can('resellers.view') && (
        <ResellerPicker
          label={t('move.to')}
          placeholder={t('move.self')}
          parentId={caller?.id}
          openOnFocus={false}
          data-autofocus
          {...form.getInputProps('resellerId')}
        />
      )}
    </BulkDialog>
  );
}

export function ExtendDialog(selection: Selection) {
  const t = useText();
  const form = useForm<{ days: number | null }>({ initialValues: { days: null } });
  const run = (requestId: string) =>
    send('configs.bulkExtend', { ids: selection.ids, days: form.values.days ?? 0, requestId });
  return (
    <BulkDialog action="extend" {...selection} form={form} run={run}>
      <NumberField label={t('extend.days')} required data-autofocus {...form.getInputProps('days')} />
    </BulkDialog>
  );
}

const purchases = {
  renew: { quote: 'configs.quoteBulkRenewal', buy: 'configs.bulkRenew' },
  reset: { quote: 'configs.quoteBulkReset', buy: 'configs.bulkResetUsage' },
} as const;

interface PurchaseProps extends Selection {
  action: keyof typeof purchases;
  /** Those that someone switched off on their panel. */
  offIds: number[];
}

/** Shows which configs the balance covers before buying, and pays only the total that it showed. */
export function PurchaseDialog({ action, offIds, ...selection }: PurchaseProps) {
  const t = useText();
  const format = useFormat();
  const { ids } = selection;
  const query = useRead(purchases[action].quote, { ids });
  const quote = query.data;
  const off = (quote?.done ?? []).filter(({ id }) => offIds.includes(id));

  async function buy(requestId: string) {
    if (!quote?.done.length) throw new Refusal('conflict', verbatim(t(`${action}.none`)));
    return send(purchases[action].buy, { ids, expectedPrice: quote.total, requestId });
  }

  return (
    <BulkDialog
      action={action}
      {...selection}
      submitLabel={
        quote && t(`${action}.submit`, { count: quote.done.length, price: format.money(quote.total) })
      }
      run={buy}
      buyAgain={(rest) => send(purchases[action].buy, { ids: rest })}
    >
      {off.length > 0 && (
        <Alert color="yellow" p="sm" icon={<IconAlertTriangle size={18} />}>
          {t('staysOff', { count: off.length })} <Ltr>{off.map(({ username }) => username).join(', ')}</Ltr>
        </Alert>
      )}
      <Loaded query={query}>
        {(result) => (
          <Outcome
            standing={result}
            labels={{ done: t(`${action}.will`), refused: t(`${action}.willNot`) }}
          />
        )}
      </Loaded>
    </BulkDialog>
  );
}

const plainChanges = {
  disable: 'configs.bulkDisable',
  enable: 'configs.bulkEnable',
  newLink: 'configs.bulkNewLink',
  remove: 'configs.bulkDelete',
} as const;

export function ChangeDialog({ action, ...selection }: Selection & { action: keyof typeof plainChanges }) {
  const run = (requestId: string) => send(plainChanges[action], { ids: selection.ids, requestId });
  return <BulkDialog action={action} {...selection} run={run} />;
}
