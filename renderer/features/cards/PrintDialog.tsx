import { Button, Group, Text } from '@mantine/core';
import { IconPrinter } from '@tabler/icons-react';
import { createPortal } from 'react-dom';
import type { CardBatchView } from '../../../contract/methods/cards.ts';
import { useRead } from '../../base/api/client.ts';
import { Dialog } from '../../base/components/dialogs.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { BrandHeader } from '../branding/BrandHeader.tsx';
import { isBooksOnly, useTermsText } from '../plans/terms.ts';
import { useText } from './strings.ts';
import classes from './Sheet.module.css';

function Sheet({ batch, cards }: { batch: CardBatchView; cards: { id: number; code: string }[] }) {
  const t = useText();
  const brand = useRead('branding.get', { resellerId: batch.resellerId ?? undefined }).data;
  const { summary, duration } = useTermsText();
  const { plan } = batch;
  return (
    <ul className={classes.sheet}>
      {cards.map(({ id, code }) => (
        <li key={id}>
          {brand && <BrandHeader brand={brand} />}
          <strong>{plan.name}</strong>
          <span>{isBooksOnly(plan) ? duration(plan) : summary(plan)}</span>
          <code dir="ltr">{code}</code>
          <footer>
            {brand?.phone ? <bdi dir="ltr">{brand.phone}</bdi> : <span>{t('print.instruction')}</span>}
            <span>{t('number', { id })}</span>
          </footer>
        </li>
      ))}
    </ul>
  );
}

/** Prints from the page itself, as the desktop app opens no other window. */
export function PrintDialog({ batch }: { batch: CardBatchView }) {
  const t = useText();
  const query = useRead('cards.codes', { batchId: batch.id });
  const count = query.data?.cards.length ?? batch.counts.unused;
  return (
    <Dialog title={t('print.title', { count, id: batch.id })} size={780}>
      <Loaded query={query}>
        {({ cards }) => (
          <>
            <Sheet batch={batch} cards={cards} />
            <Group justify="space-between" gap="xs" className="dialog-footer">
              <Text c="dimmed">{t('print.hint')}</Text>
              <Button
                ms="auto"
                leftSection={<IconPrinter size={15} />}
                data-autofocus
                onClick={() => window.print()}
              >
                {t('print.action')}
              </Button>
            </Group>
            {createPortal(
              <div className={classes.paper}>
                <Sheet batch={batch} cards={cards} />
              </div>,
              document.body,
            )}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
