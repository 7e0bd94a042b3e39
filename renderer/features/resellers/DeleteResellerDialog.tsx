import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { useNavigate } from 'react-router';
import type { Output } from '../../../contract/methods.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { Dialog, useCloseDialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { PaymentDialog } from '../ledger/PaymentDialog.tsx';
import { useText } from './strings.ts';
import { useWalletActions } from './wallet-actions.tsx';

interface Step {
  text: string;
  /** False when the caller may not do it. */
  action: Omit<Action, 'icon'> | false;
}

function Obstacles(props: Output<'resellers.obstacles'> & { reseller: ResellerView }) {
  const { reseller, balance, owed, holds, configs, children } = props;
  const t = useText();
  const common = useCommonText();
  const format = useFormat();
  const { can, isOperator } = useSession();
  const openDialog = useOpenDialog();
  const navigate = useNavigate();
  const { topUp, withdraw } = useWalletActions()(reseller);
  const close = useCloseDialog();
  const leadsTo = (label: string, path: string) => ({
    label,
    onClick() {
      close();
      void navigate(path);
    },
  });
  const page = `/resellers/${reseller.id}`;

  const steps: (Step | false)[] = [
    balance > 0 && {
      text: t('closing.balance', { amount: format.money(balance) }),
      action: withdraw,
    },
    balance < 0 && {
      text: t('closing.overdrawn', { amount: format.money(-balance) }),
      action: topUp,
    },
    owed !== 0 && {
      text: t('closing.owed', { amount: format.money(owed) }),
      action:
        isOperator && owed > 0
          ? {
              label: t('closing.recordPayment'),
              onClick: () => openDialog(<PaymentDialog debtor={{ ...reseller, owed }} />),
            }
          : leadsTo(t('closing.showStatement'), `${page}?tab=statement`),
    },
    holds > 0 && {
      text: t('closing.holds', { count: holds }),
      action: leadsTo(t('closing.showWaiting'), `${page}?tab=configs&pending=true`),
    },
    configs > 0 && {
      text: t('closing.configs', { count: configs }),
      action: leadsTo(t('closing.showConfigs'), `${page}?tab=configs`),
    },
    children > 0 && {
      text: t('closing.children', { count: children }),
      action: can('resellers.view') && leadsTo(t('closing.showChildren'), `/resellers?under=${reseller.id}`),
    },
  ];

  return (
    <Stack gap="xs">
      <Text>{t('closing.intro', { name: reseller.name })}</Text>
      {steps.map(
        (step) =>
          step && (
            <Paper key={step.text} withBorder px="sm" py="xs">
              <Group justify="space-between" wrap="nowrap">
                <Text>{step.text}</Text>
                {step.action && (
                  <Button variant="default" flex="none" onClick={step.action.onClick}>
                    {step.action.label}
                  </Button>
                )}
              </Group>
            </Paper>
          ),
      )}
      <Group justify="flex-end" className="dialog-footer">
        <Button variant="default" onClick={close}>
          {common('close')}
        </Button>
      </Group>
    </Stack>
  );
}

/** Lists what stands in the way, and turns into the confirmation once nothing does. */
export function DeleteResellerDialog({ reseller }: { reseller: ResellerView }) {
  const { id, name, username } = reseller;
  const t = useText();
  const navigate = useNavigate();
  const obstacles = useRead('resellers.obstacles', { id });
  const title = t('actions.deleteNamed', { name });

  if (!obstacles.data || Object.values(obstacles.data).some((figure) => figure !== 0)) {
    return (
      <Dialog title={title} size={520}>
        <Loaded query={obstacles}>{(found) => <Obstacles reseller={reseller} {...found} />}</Loaded>
      </Dialog>
    );
  }
  return (
    <ConfirmDialog
      title={title}
      size={520}
      message={t('actions.deleteMessage', { username })}
      submitLabel={t('actions.delete')}
      doneMessage={t('actions.deleted', { name })}
      danger
      onSubmit={(requestId) => send('resellers.delete', { id, requestId }).then(() => navigate('/resellers'))}
    />
  );
}
