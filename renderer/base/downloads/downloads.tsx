import { Button, Group, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import type { Input, Output } from '../../../contract/methods.ts';
import { BYTE_ORDER_MARK, inertText } from '../../../contract/spreadsheet.ts';
import { send } from '../api/client.ts';
import { useLocale } from '../text/locale.ts';
import { preferences } from '../text/preferences.ts';
import { useText } from './strings.ts';

function Written({ bytes, onCancel }: { bytes: number; onCancel: () => void }) {
  const t = useText();
  const locale = useLocale();
  return (
    <Group justify="space-between" gap="xs">
      <Text inherit className="figure">
        {t('written', { size: locale.bytes(bytes) })}
      </Text>
      <Button variant="default" size="compact-xs" onClick={onCancel}>
        {t('cancel')}
      </Button>
    </Group>
  );
}

const Failed = () => useText()('failed');

/** Shows a file's progress. It stays while its owner moves on to other screens. */
function downloadNotice(title: string, onCancel: () => void) {
  const busy = (bytes: number) => ({
    title,
    message: <Written bytes={bytes} onCancel={onCancel} />,
    loading: true,
    autoClose: false,
    withCloseButton: false,
  });
  let id: string | undefined;
  return {
    progress(bytes: number) {
      if (id === undefined) id = notifications.show(busy(bytes));
      else notifications.update({ id, ...busy(bytes) });
    },
    hide() {
      if (id !== undefined) notifications.hide(id);
    },
    fail() {
      notifications.show({ title, message: <Failed />, color: 'red', autoClose: false });
    },
  };
}

/** A number, or decimal text such as an amount, stays a number in the spreadsheet. */
export type CsvValue = string | number | null | { decimal: string };

/** A file that is made sooner than this shows no notice. */
const PROGRESS_EVERY_MS = 300;

function saveBlob(blob: Blob, fileName: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves the file only once all of it has come, so a cancelled or failed one leaves nothing behind. */
async function fetchWhole({ token, fileName }: Output<'reports.export'>): Promise<void> {
  const stop = new AbortController();
  const { signal } = stop;
  const notice = downloadNotice(fileName, () => stop.abort());
  let bytes = 0;
  const timer = window.setInterval(() => notice.progress(bytes), PROGRESS_EVERY_MS);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      bytes += chunk.length;
      stream.enqueue(chunk);
    },
  });
  try {
    const { ok, body, headers } = await fetch(`downloads/${token}`, { signal });
    if (ok && body) saveBlob(await new Response(body.pipeThrough(counter), { headers }).blob(), fileName);
    else notice.fail();
  } catch {
    if (!signal.aborted) notice.fail();
  } finally {
    window.clearInterval(timer);
    notice.hide();
  }
}

function reader() {
  const { calendar, language } = preferences();
  return { calendar, language };
}

/** These three resolve once the file is accepted. It is then made in the background. */
export async function downloadReport(input: Input<'reports.export'>): Promise<void> {
  void fetchWhole(await send('reports.export', { ...reader(), ...input }));
}

export async function downloadPack(input: Input<'reports.pack'>): Promise<void> {
  void fetchWhole(await send('reports.pack', { ...reader(), ...input }));
}

export async function downloadInvoice(id: number): Promise<void> {
  void fetchWhole(await send('invoices.print', { id, ...reader() }));
}

export async function downloadCsv(fileName: string, rows: CsvValue[][]): Promise<void> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  const csv = stringify(rows, {
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
    cast: { string: inertText, object: (value) => String(value.decimal) },
  });
  saveBlob(new Blob([BYTE_ORDER_MARK, csv], { type: 'text/csv' }), fileName);
}

export function downloadJson(fileName: string, value: unknown): void {
  saveBlob(new Blob([JSON.stringify(value, null, 2), '\n'], { type: 'application/json' }), fileName);
}
