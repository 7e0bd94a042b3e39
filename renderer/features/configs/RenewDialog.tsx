import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { QuotedDialog } from './QuotedDialog.tsx';
import { useText } from './strings.ts';

export function RenewDialog({ config }: { config: ConfigView }) {
  const { id, username: name, planName } = config;
  const t = useText();
  return (
    <QuotedDialog
      config={config}
      title={t('renew.title', { name })}
      action={t('renew.action')}
      doneMessage={t('renew.done', { name })}
      quote={useRead('configs.quoteRenewal', { id })}
      rows={[[t('fields.plan'), planName ?? '']]}
      buy={(agreed) => send('configs.renew', agreed)}
    />
  );
}
