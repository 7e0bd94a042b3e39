import { Anchor, Button, Group, Paper, Stack, Table } from '@mantine/core';
import { IconArrowBackUp, IconReceiptRefund } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { entryTypes } from '../../../contract/entry-types.ts';
import type { Output } from '../../../contract/methods.ts';
import type { Movement } from '../../../contract/methods/ledger.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { Dialog, useCloseDialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { Facts, Money } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { EntryEvidence } from '../billing/Evidence.tsx';
import { EntryInvoices } from '../invoices/EntryInvoices.tsx';
import { RefundDialog, ReverseDialog } from './corrections.tsx';
import { MovementAmount } from './MovementAmount.tsx';
import { useText } from './strings.ts';

const accounts = ['cash', 'bank', 'receivable', 'wallet', 'equity', 'bonus', 'refunds', 'income'] as const;

function Postings({ postings }: Pick<Output<'ledger.entry'>, 'postings'>) {
  const format = useFormat();
  const t = useText();
  function nameOf(account: string) {
    const known = accounts.find((name) => name === account.split(':')[0]);
    return known ? t(`accounts.${known}`) : account;
  }
  return (
    <Paper withBorder className="table-frame">
      <Table className="tight-table">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t('entry.account')}</Table.Th>
            <Table.Th data-numeric>{t('entry.debit')}</Table.Th>
            <Table.Th data-numeric>{t('entry.credit')}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {postings.map(({ account, reseller, amount }) => (
            <Table.Tr key={`${account} ${reseller}`}>
              <Table.Td>{format.series(nameOf(account), reseller)}</Table.Td>
              <Table.Td data-numeric>{amount >= 0 && <Money amount={amount} />}</Table.Td>
              <Table.Td data-numeric>{amount < 0 && <Money amount={-amount} />}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}

export function EntryDialog({ movement }: { movement: Movement }) {
  const { say } = useWording();
  const t = useText();
  const format = useFormat();
  const { isOperator } = useSession();
  const openDialog = useOpenDialog();
  const close = useCloseDialog();
  const entry = useRead('ledger.entry', isOperator ? { entryId: movement.entryId } : null);
  const { reversesId, reversedById } = entry.data ?? movement;
  const { refundsId = null, refunded = 0, refundable = 0 } = entry.data ?? {};
  const recordedAt = entry.data?.recordedAt ?? movement.at;
  const configLink = (
    <Anchor component={Link} to={`/configs?open=${movement.configId}`} onClick={close}>
      {t('entry.openConfig')}
    </Anchor>
  );

  function goOnTo(dialog: ReactNode) {
    close();
    openDialog(dialog);
  }

  return (
    <Dialog title={t('entry.title', { id: movement.entryId })} size={500}>
      <Stack data-autofocus tabIndex={-1} style={{ outline: 0 }}>
        <Facts
          items={[
            [t('fields.type'), t(`types.${movement.type}`)],
            [t('fields.amount'), <MovementAmount key="amount" movement={movement} />],
            [t('fields.reseller'), movement.resellerName ?? t(isOperator ? 'ownSale' : 'operatorSale')],
            movement.counterparty !== '' && [t('fields.counterparty'), movement.counterparty],
            movement.paidBy && [t('fields.paidBy'), t(`paidBy.${movement.paidBy}`)],
            [t('fields.date'), format.dateTime(movement.at)],
            recordedAt !== movement.at && [t('fields.recorded'), format.dateTime(recordedAt)],
            movement.note !== '' && [t('fields.note'), say(movement.notePhrase, movement.note)],
            movement.configId !== null && [t('fields.config'), configLink],
            refundsId !== null && [t('fields.refunds'), format.digits(refundsId)],
            refunded > 0 && [t('fields.refunded'), <Money key="refunded" amount={refunded} />],
            reversesId !== null && [t('fields.reverses'), format.digits(reversesId)],
            reversedById !== null && [t('fields.reversedBy'), format.digits(reversedById)],
          ]}
        />
        {entryTypes[movement.type].role === 'sale' && <EntryEvidence entryId={movement.entryId} />}
        {isOperator && <Loaded query={entry}>{({ postings }) => <Postings postings={postings} />}</Loaded>}
        <EntryInvoices movement={movement} />
        {isOperator && reversesId === null && reversedById === null && (
          <Group justify="flex-end" gap="xs" className="dialog-footer">
            {refundable > 0 && (
              <Button
                variant="default"
                leftSection={<IconReceiptRefund size={15} />}
                onClick={() => goOnTo(<RefundDialog sale={movement} refundable={refundable} />)}
              >
                {t('refund.action')}
              </Button>
            )}
            <Button
              variant="default"
              leftSection={<IconArrowBackUp size={15} />}
              onClick={() => goOnTo(<ReverseDialog movement={movement} />)}
            >
              {t('reverse.action')}
            </Button>
          </Group>
        )}
      </Stack>
    </Dialog>
  );
}
