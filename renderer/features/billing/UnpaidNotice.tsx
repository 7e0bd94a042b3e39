import { Alert } from '@mantine/core';
import { IconWallet } from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { useSession } from '../../base/api/session.ts';
import { useText } from './strings.ts';

/** Why a config is off as `unpaid`, and what brings it back. */
export function UnpaidNotice({ config }: { config: ConfigView }) {
  const t = useText();
  const { isOperator } = useSession();
  if (config.status === 'deleted' || !config.reasons.includes('unpaid')) return null;
  return (
    <Alert color="yellow" p="sm" role="status" icon={<IconWallet size={18} />}>
      {t(isOperator ? 'unpaid.forOperator' : 'unpaid.forReseller')}
    </Alert>
  );
}
