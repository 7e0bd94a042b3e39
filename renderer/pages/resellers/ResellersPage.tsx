import { Button, Paper } from '@mantine/core';
import { IconPlus, IconUsers } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'react-router';
import { readAll, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { EmptyState, Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import type { SortOrder } from '../../base/table/table-model.ts';
import { AddResellerDialog } from '../../features/resellers/AddResellerDialog.tsx';
import { ResellerTree } from '../../features/resellers/ResellerTree.tsx';
import { useText } from '../../features/resellers/strings.ts';

export default function ResellersPage() {
  const t = useText();
  const { can, isOperator, reseller: caller } = useSession();
  const url = useUrlState();
  const under = url.getId('under');
  const hasDeleted = Boolean(useRead('resellers.list', { deleted: true, limit: 1 }).data?.total);
  const openDialog = useOpenDialog();
  const [order, setOrder] = useState<SortOrder>();
  const sorting = order ?? { sort: 'name' };
  const query = useQuery({
    queryKey: ['resellers.tree', sorting],
    queryFn: ({ signal }) => readAll('resellers.list', sorting, signal),
    placeholderData: keepPreviousData,
  });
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
            <ResellerTree
              all={all}
              rootId={under}
              order={{ value: order, set: setOrder }}
              filters={
                under !== undefined && (
                  <Button variant="subtle" onClick={() => url.set({ under: null })}>
                    {t('showAll')}
                  </Button>
                )
              }
            />
          )
        }
      </Loaded>
    </>
  );
}
