import { Button, Text } from '@mantine/core';
import { IconArrowBackUp, IconCheck, IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { PanelView } from '../../contract/methods/panels.ts';
import type { DifferenceView } from '../../contract/methods/reconcile.ts';
import { send } from '../api/client.ts';
import { useShowOutcome } from '../bulk/Outcome.tsx';
import { DataTable, type ColumnsOf } from '../components/DataTable.tsx';
import { useOpenDialog } from '../components/dialogs.tsx';
import { Facts, Ltr } from '../components/display.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { useUrlState } from '../components/url-state.ts';
import { ConfigDrawer } from '../configs/ConfigDrawer.tsx';
import { useFormat } from '../text/format.ts';
import { Side } from './Side.tsx';
import { useText } from './strings.ts';

const ways = [
  { way: 'adopt', icon: IconDownload },
  { way: 'overwrite', icon: IconArrowBackUp },
] as const;

interface ResolveProps {
  way: (typeof ways)[number]['way'];
  rows: DifferenceView[];
  onDone?: () => void;
}

function ResolveDialog({ way, rows, onDone }: ResolveProps) {
  const t = useText();
  const showOutcome = useShowOutcome();
  const only = rows.length === 1 ? rows[0] : undefined;
  const missing = rows.filter(({ panel }) => panel === null).length;

  async function submit(requestId: string) {
    const result = await send(`differences.${way}`, { ids: rows.map(({ id }) => id), requestId });
    const labels = { done: t(`${way}.done`), refused: t(`${way}.refused`) };
    showOutcome({ result, labels }, rows.length);
    onDone?.();
  }

  return (
    <FormDialog
      title={t(`${way}.title`, { count: rows.length, name: only?.username ?? '' })}
      submitLabel={t(`${way}.action`)}
      danger={way === 'adopt' && missing > 0}
      size={500}
      onSubmit={submit}
    >
      {only && (
        <Facts
          items={[
            [t('differences.books'), <Side key="books" side={only.books} marked={only.kinds} />],
            [t('differences.panel'), <Side key="panel" side={only.panel} marked={only.kinds} />],
          ]}
        />
      )}
      {missing < rows.length && <Text>{t(`${way}.hint`)}</Text>}
      {missing > 0 && <Text fw={500}>{t(`${way}.missing`, { count: missing })}</Text>}
    </FormDialog>
  );
}

export interface ReconcileTableProps {
  panels: PanelView[];
  panelId?: number;
  filters: ReactNode;
}

function useColumns(panels: PanelView[]): ColumnsOf<'differences.list'> {
  const format = useFormat();
  const t = useText();
  return [
    {
      header: t('differences.config'),
      grow: true,
      cell: (row) => (
        <>
          <Text fw={500} truncate>
            <Ltr>{row.username}</Ltr>
          </Text>
          <Text size="xs" c="dimmed" truncate>
            {format.series(row.resellerName, panels.find(({ id }) => id === row.panelId)?.name)}
          </Text>
        </>
      ),
    },
    ...(['books', 'panel'] as const).map((side) => ({
      header: t(`differences.${side}`),
      cell: (row: DifferenceView) => (
        <>
          <Text size="xs" c="dimmed" hiddenFrom="sm">
            {t(`differences.${side}`)}
          </Text>
          <Side side={row[side]} marked={row.kinds} />
        </>
      ),
    })),
  ];
}

export function DifferenceTable({ panels, panelId, filters }: ReconcileTableProps) {
  const t = useText();
  const url = useUrlState();
  const openDialog = useOpenDialog();
  return (
    <>
      <DataTable
        method="differences.list"
        input={{ panelId }}
        columns={useColumns(panels)}
        searchLabel={t('differences.search')}
        filters={filters}
        isFiltered={panelId !== undefined && panels.some(({ differenceCount }) => differenceCount > 0)}
        empty={{ icon: IconCheck, title: t('differences.emptyTitle'), hint: t('differences.emptyHint') }}
        onOpen={({ id }) => url.set({ open: id })}
        rowActions={(row) =>
          ways.map(({ way, icon }) => ({
            label: t(`${way}.menu`),
            icon,
            onClick: () => openDialog(<ResolveDialog way={way} rows={[row]} />),
          }))
        }
        renderBulkActions={(rows, clear) =>
          ways.map(({ way, icon: Glyph }) => (
            <Button
              key={way}
              variant="default"
              leftSection={<Glyph size={15} />}
              onClick={() => openDialog(<ResolveDialog way={way} rows={rows} onDone={clear} />)}
            >
              {t(`${way}.action`)}
            </Button>
          ))
        }
      />
      <ConfigDrawer />
    </>
  );
}
