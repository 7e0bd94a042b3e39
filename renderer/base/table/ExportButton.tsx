import { Button, Tooltip } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useRef } from 'react';
import { asciiDigits } from '../../../contract/digits.ts';
import { useAction } from '../components/feedback.tsx';
import { useCommonText } from '../components/strings.ts';
import { downloadCsv } from '../downloads/downloads.tsx';
import { useFormat } from '../text/format.ts';
import type { Column } from './columns.tsx';

interface ExportButtonProps<Row> {
  name: string;
  columns: Column<Row>[];
  rows: (signal: AbortSignal) => Row[] | Promise<Row[]>;
  disabled: boolean;
}

export function ExportButton<Row>({ name, columns, rows, disabled }: ExportButtonProps<Row>) {
  const t = useCommonText();
  const format = useFormat();
  const running = useRef<AbortController>(null);
  const exporting = useAction(async () => {
    running.current = new AbortController();
    const exported = columns.filter((column) => column.csv);
    const values = (await rows(running.current.signal)).map((row) =>
      exported.map(({ csv }) => csv?.(row) ?? null),
    );
    const headers = exported.map(({ header }) => asciiDigits(header));
    await downloadCsv(`${name}-${format.today()}.csv`, [headers, ...values]);
  });
  return (
    <Tooltip label={t('table.exportHint')}>
      <Button
        variant="default"
        ms="auto"
        className="export-button"
        mod={{ running: exporting.isPending }}
        disabled={disabled}
        leftSection={<IconDownload size={15} />}
        onClick={() => (exporting.isPending ? running.current?.abort() : exporting.mutate())}
      >
        {t(exporting.isPending ? 'table.cancelExport' : 'table.export')}
      </Button>
    </Tooltip>
  );
}
