import type { ReactNode } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import type { ConfigView, TermsQuote } from '../../../contract/methods/configs.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { Dialog } from '../../base/components/dialogs.tsx';
import { ErrorAlert, notifyDone } from '../../base/components/feedback.tsx';
import type { FormProps } from '../../base/components/Form.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useFormat } from '../../base/text/format.ts';
import { Quote, QuoteWarnings, useTermsLeft } from './Quote.tsx';
import { useText } from './strings.ts';

type Quoted = Partial<TermsQuote> & { price: number; refund?: number };

interface QuotedDialogProps {
  config: ConfigView;
  title: string;
  /** The verb on its button, which the price follows. */
  action: string;
  doneMessage: string;
  /** The read that gives the quote. */
  quote: { data: Quoted | undefined; error: unknown };
  /** Rows of the quote, after what the config is left with. */
  rows?: [label: string, value: string][];
  priceLabel?: string;
  /** It is done at once, even for a config on a panel. */
  booksOnly?: boolean;
  form?: FormProps['form'];
  secondaryAction?: ReactNode;
  buy: (agreed: { id: number; expectedPrice: number; requestId: string }) => Promise<ConfigView>;
  children?: ReactNode;
}

/** Any purchase on one config: its fields, then its quote, and nothing is bought but at the price shown. */
export function QuotedDialog(props: QuotedDialogProps) {
  const { config, title, action, form, booksOnly, children } = props;
  const t = useText();
  const format = useFormat();
  const { error } = props.quote;
  const quote = error ? undefined : props.quote.data;
  const isOnPanel = config.panelId !== null && !booksOnly;
  const terms = useTermsLeft(quote, isOnPanel);

  async function submit(requestId: string) {
    if (!quote) throw error ?? new Refusal('conflict', verbatim(t('quote.notReady')));
    const { pending } = await props.buy({ id: config.id, expectedPrice: quote.price, requestId });
    notifyDone(pending && isOnPanel ? t('quote.queued', { name: config.username }) : props.doneMessage);
  }

  // With no field to change and no quote, there is nothing to agree to.
  if (!form && !quote) {
    return error ? (
      <Dialog title={title}>
        <ErrorAlert error={error} />
      </Dialog>
    ) : null;
  }
  return (
    <FormDialog
      title={title}
      submitLabel={quote?.price ? t('quote.submitFor', { action, price: format.money(quote.price) }) : action}
      form={form}
      secondaryAction={props.secondaryAction}
      onSubmit={submit}
    >
      {children}
      {error ? <ErrorAlert error={error} /> : null}
      <QuoteWarnings warnings={quote?.warnings} />
      {quote && (
        <Quote
          price={quote.price}
          refund={quote.refund}
          priceLabel={props.priceLabel}
          payerId={config.resellerId}
          isOnPanel={isOnPanel}
          terms={[...terms, ...(props.rows ?? [])]}
        />
      )}
    </FormDialog>
  );
}
