import { Button, Group } from '@mantine/core';
import { IconFileInvoice, IconPrinter } from '@tabler/icons-react';
import { kindsFor, type InvoiceKind } from '../../../contract/methods/invoices.ts';
import type { Movement } from '../../../contract/methods/ledger.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { downloadInvoice } from '../../base/downloads/downloads.tsx';
import { useText } from './strings.ts';

/** Prints what was issued for an entry, and lets the operator issue the rest. */
export function EntryInvoices({ movement }: { movement: Movement }) {
  const t = useText();
  const { isOperator } = useSession();
  const { entryId, reversesId, reversedById } = movement;
  const issued = useRead('invoices.list', { entryId, descending: false }).data?.items;
  const print = useAction(downloadInvoice);
  const issue = useAction(async (kind: InvoiceKind) => {
    const { number } = await send('invoices.issue', { entryId, kind });
    notifyDone(t('issued', { number }));
  });
  if (!issued) return null;
  const mayIssue = isOperator && reversesId === null && reversedById === null;
  const missing = kindsFor(movement).filter((kind) => mayIssue && !issued.some((each) => each.kind === kind));
  if (issued.length + missing.length === 0) return null;

  return (
    <Group gap="xs">
      {issued.map(({ id, number, voidedById }) => (
        <Button
          key={id}
          variant="light"
          leftSection={<IconPrinter size={15} />}
          onClick={() => print.mutate(id)}
        >
          {t(voidedById === null ? 'print' : 'printVoid', { number })}
        </Button>
      ))}
      {missing.map((kind) => (
        <Button
          key={kind}
          variant="default"
          leftSection={<IconFileInvoice size={15} />}
          loading={issue.isPending && issue.variables === kind}
          onClick={() => issue.mutate(kind)}
        >
          {t(`issue.${kind}`)}
        </Button>
      ))}
    </Group>
  );
}
