import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconTicket } from '@tabler/icons-react';
import { readCode } from '../../../contract/card-codes.ts';
import { cardMethods } from '../../../contract/methods/cards.ts';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyDone, useErrorMessage } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useFormat } from '../../base/text/format.ts';
import { QuoteWarnings, Summary, useTermsLeft } from '../configs/Quote.tsx';
import { useText } from './strings.ts';

function RedeemDialog({ config: { id: configId, username: name, panelId } }: { config: ConfigView }) {
  const t = useText();
  const format = useFormat();
  const messageOf = useErrorMessage();
  const form = useForm({ initialValues: { code: '' } });
  const code = readCode(form.values.code);
  const { data: quote, error } = useRead('cards.quote', code === null ? null : { configId, code });
  const terms = useTermsLeft(quote, panelId !== null);

  async function redeem(requestId: string) {
    const { pending } = await send('cards.redeem', { configId, ...form.values, requestId });
    notifyDone(t(pending ? 'redeem.queued' : 'redeem.done', { name }));
  }

  return (
    <FormDialog
      title={t('redeem.title', { name })}
      submitLabel={t('redeem.submit')}
      form={form}
      onSubmit={redeem}
    >
      <TextInput
        label={t('fields.code')}
        description={t('redeem.hint')}
        placeholder="XXXX-XXXX-XXXX-XXXX"
        required
        dir="ltr"
        maxLength={limitsOf(cardMethods['cards.redeem'], 'code').maxLength}
        autoComplete="off"
        spellCheck={false}
        data-autofocus
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)', textTransform: 'uppercase' } }}
        {...form.getInputProps('code')}
        error={form.errors.code ?? (error && messageOf(error))}
      />
      {!error && <QuoteWarnings warnings={quote?.warnings} />}
      {quote && !error && (
        <Summary
          rows={[
            [t('fields.card'), format.series(t('number', { id: quote.cardId }), quote.planName)],
            ...terms,
            [t('redeem.charged'), t('redeem.alreadyHeld', { price: format.money(quote.price) })],
          ]}
        />
      )}
    </FormDialog>
  );
}

/** The item for a delivered config's menu. */
export function useRedeemAction() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (config: ConfigView) =>
    config.planId !== null &&
    can('configs.renew') && {
      label: t('redeem.action'),
      icon: IconTicket,
      onClick: () => openDialog(<RedeemDialog config={config} />),
    };
}
