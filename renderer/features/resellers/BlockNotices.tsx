import { Alert, Button, Group } from '@mantine/core';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useRechargeAction } from '../quotas/actions.tsx';
import { useSuspensionCause, isOutOfCredit } from '../quotas/suspension.ts';
import { useBlockActions } from './block-actions.tsx';
import { useText } from './strings.ts';
import { useWalletActions } from './wallet-actions.tsx';

function Notice({ colour, text, action }: { colour: string; text: string; action: Action | false }) {
  return (
    <Alert color={colour} px="md" py="xs" mb="sm" role="note">
      <Group justify="space-between" gap="xs">
        {text}
        {action && (
          <Button variant="default" size="compact-sm" onClick={action.onClick}>
            {action.label}
          </Button>
        )}
      </Group>
    </Alert>
  );
}

/** Says on a reseller's page what blocks it, and offers to lift that. */
export function BlockNotices({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const { suspendedFor, suspendedBy, deactivatedBy } = reseller;
  const { suspension, signIn } = useBlockActions()(reseller);
  const causeOf = useSuspensionCause();
  const recharge = useRechargeAction()(reseller);
  const { topUp } = useWalletActions()(reseller);
  const remedy = suspendedFor === 'reseller_credit_exhausted' ? isOutOfCredit(reseller) && topUp : recharge;
  return (
    <>
      {suspendedFor === 'reseller_suspended' && (
        <Notice
          colour="red"
          text={t(`suspend.notice.${suspendedBy ?? 'inherited'}`)}
          action={suspendedBy !== null && suspension}
        />
      )}
      {suspendedFor && suspendedFor !== 'reseller_suspended' && (
        <Notice colour="red" text={causeOf(reseller)} action={remedy} />
      )}
      {deactivatedBy && (
        <Notice colour="gray" text={t(`deactivate.notice.${deactivatedBy}`)} action={signIn} />
      )}
    </>
  );
}
