import { Button, Group, Text } from '@mantine/core';
import { IconArrowBackUp, IconCheck, IconDownload, IconPlayerPlay } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { PanelView } from '../../../contract/methods/panels.ts';
import type { DifferenceView } from '../../../contract/methods/reconcile.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr } from '../../base/components/display.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { ConfigDrawer } from '../configs/ConfigDrawer.tsx';
import { ResolveDialog } from './ResolveDialog.tsx';
import { Side } from './Side.tsx';
import { useText } from './strings.ts';

/** The ways to settle these rows, each with the rows that it applies to. */
const waysFor = (rows: DifferenceView[]) =>
  (
    [
      { way: 'bringBack', icon: IconPlayerPlay, rows: rows.filter(({ wronglyCut }) => wronglyCut) },
      { way: 'adopt', icon: IconDownload, rows },
      { way: 'overwrite', icon: IconArrowBackUp, rows },
    ] as const
  ).filter((each) => each.rows.length > 0);

/** Names what happened where the two sides alone would not tell. */
function Cause({ row }: { row: DifferenceView }) {
  const t = useText();
  const openDialog = useOpenDialog();
  if (row.wronglyCut) {
    return (
      <Group gap="2px 8px" mt={2}>
        <Text size="xs" c="var(--bad)">
          {t('causes.wronglyCut')}
        </Text>
        <Button size="compact-xs" onClick={() => openDialog(<ResolveDialog way="bringBack" rows={[row]} />)}>
          {t('bringBack.action')}
        </Button>
      </Group>
    );
  }
  const kind = (['counter', 'usage'] as const).find((each) => row.kinds.includes(each));
  return (
    kind && (
      <Text size="xs" c="var(--mantine-color-yellow-light-color)" truncate>
        {t(`causes.${kind}`)}
      </Text>
    )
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
      id: 'config',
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
          <Cause row={row} />
        </>
      ),
    },
    ...(['books', 'panel'] as const).map((side) => ({
      id: side,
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
          waysFor([row]).map(({ way, icon }) => ({
            label: t(`${way}.menu`),
            icon,
            onClick: () => openDialog(<ResolveDialog way={way} rows={[row]} />),
          }))
        }
        renderBulkActions={(chosen, clear) =>
          waysFor(chosen).map(({ way, icon: Glyph, rows }) => (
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
