import { Button, Group, Paper } from '@mantine/core';
import { IconPlus, IconUsers } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { startTransition, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { readAll, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { NoMatch } from '../../base/table/DataTable.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { EmptyState, Loaded } from '../../base/components/feedback.tsx';
import { SearchInput } from '../../base/table/filters.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { ExportButton, useSorting } from '../../base/table/table-parts.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { AddResellerDialog } from '../../features/resellers/AddResellerDialog.tsx';
import { useColumns } from '../../features/resellers/columns.tsx';
import { ResellerTree } from '../../features/resellers/ResellerTree.tsx';
import { useText } from '../../features/resellers/strings.ts';
import { searchTree, subtreeOf, treeRows } from '../../features/resellers/tree.ts';

/** Shows each key at once, and lets the next key interrupt the drawing of the rows. */
function TreeSearch({ label, onSearch }: { label: string; onSearch: (text: string) => void }) {
  const [typed, setTyped] = useState('');
  function type(text: string) {
    setTyped(text);
    startTransition(() => onSearch(text));
  }
  return <SearchInput label={label} value={typed} onChange={type} />;
}

export default function ResellersPage() {
  const t = useText();
  const { can, isOperator, reseller: caller } = useSession();
  const url = useUrlState();
  const under = url.getId('under');
  const hasDeleted = Boolean(useRead('resellers.list', { deleted: true, limit: 1 }).data?.total);
  const openDialog = useOpenDialog();
  const [search, setSearch] = useState('');
  const [collapsed, setCollapsed] = useState<ReadonlySet<number>>(new Set());
  const { sorting = { sort: 'name' }, headerProps } = useSorting();
  const query = useQuery({
    queryKey: ['resellers.tree', sorting],
    queryFn: ({ signal }) => readAll('resellers.list', sorting, signal),
    placeholderData: keepPreviousData,
  });
  const matching = useMemo(
    () => searchTree(subtreeOf(query.data ?? [], under), search),
    [query.data, under, search],
  );
  const rows = useMemo(() => treeRows(matching, collapsed), [matching, collapsed]);

  function toggle(id: number) {
    const next = new Set(collapsed);
    if (!next.delete(id)) next.add(id);
    setCollapsed(next);
  }
  function searchFor(text: string) {
    setSearch(text);
    setCollapsed(new Set());
  }

  const columns = useColumns({ collapsed, toggle }, query.data ?? []);
  const hasRoom = isOperator || query.data?.find(({ id }) => id === caller?.id)?.mayHaveChildren;
  const add = can('resellers.create') && hasRoom && (
    <Button leftSection={<IconPlus size={15} />} onClick={() => openDialog(<AddResellerDialog />)}>
      {t(isOperator ? 'actions.add' : 'actions.addSub')}
    </Button>
  );

  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {hasDeleted && (
          <Button variant="default" component={Link} to="/resellers/deleted">
            {t('status.deleted')}
          </Button>
        )}
        {isOperator && (
          <Button variant="default" component={Link} to="/resellers/groups">
            {t('groups')}
          </Button>
        )}
        {add}
      </PageHeader>
      <Loaded query={query}>
        {(all) =>
          all.length === 0 ? (
            <Paper withBorder>
              <EmptyState icon={IconUsers} title={t('emptyTitle')} hint={t('emptyHint')} action={add} />
            </Paper>
          ) : (
            <>
              <Group gap="xs" mb="sm" className="table-tools">
                <TreeSearch label={t('search', { count: all.length })} onSearch={searchFor} />
                {under !== undefined && (
                  <Button variant="subtle" onClick={() => url.set({ under: null })}>
                    {t('showAll')}
                  </Button>
                )}
                <ExportButton
                  name="resellers"
                  columns={columns}
                  rows={() => treeRows(matching)}
                  disabled={rows.length === 0}
                />
              </Group>
              {rows.length === 0 ? (
                <Paper withBorder>
                  <NoMatch />
                </Paper>
              ) : (
                <ResellerTree
                  search={search}
                  rows={rows}
                  columns={columns.filter(({ cell }) => cell)}
                  headerProps={headerProps}
                />
              )}
            </>
          )
        }
      </Loaded>
    </>
  );
}
