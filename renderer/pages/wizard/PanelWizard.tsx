import { Alert, Anchor, Button, Group, Loader, Stack, Text } from '@mantine/core';
import { IconInfoCircle, IconPlugConnectedX, IconUsers } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { useRead } from '../../base/api/client.ts';
import { Dialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { EmptyState, useErrorMessage } from '../../base/components/feedback.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { surveyOf } from '../../features/links/survey.ts';
import { PanelDialog } from '../../features/panels/PanelDialog.tsx';
import { AdoptionSteps } from '../reconcile/AdoptionSteps.tsx';
import { BillingSteps } from './BillingSteps.tsx';
import { tiesOf } from './draft.ts';
import { useText } from './strings.ts';

/** `takeOver` brings the users into the books and links nobody. */
type Goal = 'bill' | 'takeOver';

function Notice({ children }: { children: ReactNode }) {
  return (
    <Alert color="yellow" p="sm" role="note" icon={<IconInfoCircle size={18} />}>
      {children}
    </Alert>
  );
}

function Billing({ panel, otherWay }: { panel: PanelView; otherWay: ReactNode }) {
  const t = useText();
  const common = useCommonText();
  const messageOf = useErrorMessage();
  const openDialog = useOpenDialog();
  const query = useQuery(surveyOf(panel.id));
  const { name } = panel;
  const readAgain = () => void query.refetch();
  const edit = () => openDialog(<PanelDialog panel={panel} onSaved={readAgain} />);

  if (query.isPending || query.isFetching) {
    return (
      <Stack align="center" gap="xs" py={64} role="status">
        <Loader size="sm" />
        <Text c="dimmed">{t('state.reading', { name })}</Text>
      </Stack>
    );
  }
  if (query.isError) {
    const ways = (
      <Group gap="xs" justify="center">
        <Button variant="default" onClick={edit}>
          {t('state.edit')}
        </Button>
        <Button onClick={readAgain}>{common('retry')}</Button>
      </Group>
    );
    const title = t('state.downTitle', { name });
    return <EmptyState icon={IconPlugConnectedX} title={title} hint={messageOf(query.error)} action={ways} />;
  }

  const survey = query.data;
  const notice = survey.hidesAdmins && (
    <Notice>
      {t('state.hidesAdmins')}
      <Button display="block" size="xs" variant="default" mt="xs" onClick={edit}>
        {t('state.edit')}
      </Button>
    </Notice>
  );
  if (tiesOf(survey).length > 0)
    return <BillingSteps panelId={panel.id} survey={survey} notice={notice} otherWay={otherWay} />;
  const hint = t(survey.users === 0 ? 'state.emptyHint' : 'state.noGroupsHint');
  return (
    <>
      {notice}
      <EmptyState icon={IconUsers} title={t('state.emptyTitle')} hint={hint} action={otherWay} />
    </>
  );
}

/** Leads from a connected panel to billed resellers, or only to its users being in the books. */
export function PanelWizard({ panelId, goal: firstGoal = 'bill' }: { panelId: number; goal?: Goal }) {
  const t = useText();
  const [goal, setGoal] = useState(firstGoal);
  const panel = useRead('panels.list', { limit: MAX_PAGE }).data?.items.find(({ id }) => id === panelId);
  if (!panel) return null;
  const { name, enforcesLimits, unknownCount } = panel;
  const bills = goal === 'bill' && enforcesLimits;
  const otherWay = (
    <Anchor component="button" type="button" onClick={() => setGoal(bills ? 'takeOver' : 'bill')}>
      {t(bills ? 'onlyTakeOver' : 'alsoBill')}
    </Anchor>
  );
  return (
    <Dialog title={t(bills ? 'title' : 'takeOverTitle', { name })} size={780} closeOnClickOutside={false}>
      {bills ? (
        <Billing panel={panel} otherWay={unknownCount > 0 && otherWay} />
      ) : (
        <Stack gap="sm">
          {goal === 'bill' && <Notice>{t('state.needsLimits')}</Notice>}
          <AdoptionSteps panel={panel} otherWay={enforcesLimits && otherWay} />
        </Stack>
      )}
    </Dialog>
  );
}
