import type { ConfigView } from '../../contract/methods/configs.ts';
import { send, useRead } from '../api/client.ts';
import { Dialog } from '../components/dialogs.tsx';
import { ErrorAlert, notifyDone } from '../components/feedback.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { useCommonText } from '../components/strings.ts';
import { useFormat } from '../text/format.ts';
import { Quote } from './Quote.tsx';
import { useText } from './strings.ts';

export function RenewDialog({ config }: { config: ConfigView }) {
  const { id, username: name, resellerId, panelId, planName } = config;
  const t = useText();
  const common = useCommonText();
  const format = useFormat();
  const { data: quote, error, isPending } = useRead('configs.quoteRenewal', { id });

  async function renew(expectedPrice: number, requestId: string) {
    const { pending } = await send('configs.renew', { id, expectedPrice, requestId });
    notifyDone(t(pending ? 'renew.queued' : 'renew.done', { name }));
  }

  const terms: [string, string][] = [[t('fields.plan'), planName ?? '']];
  if (quote?.expiresAt) terms.push([t('renew.expires'), format.dateTime(quote.expiresAt)]);
  if (quote && panelId !== null) {
    const { remainingBytes } = quote;
    terms.push([
      t('renew.remaining'),
      remainingBytes === null ? common('unlimited') : format.bytes(remainingBytes),
    ]);
  }

  const title = t('renew.title', { name });
  if (isPending) return null;
  // Without a quote there is nothing to agree to.
  if (!quote) {
    return (
      <Dialog title={title}>
        <ErrorAlert error={error} />
      </Dialog>
    );
  }
  return (
    <FormDialog
      title={title}
      submitLabel={t('renew.submitFor', { price: format.money(quote.price) })}
      onSubmit={(requestId) => renew(quote.price, requestId)}
    >
      <Quote price={quote.price} payerId={resellerId} isOnPanel={panelId !== null} terms={terms} />
    </FormDialog>
  );
}
