import { QRCodeSVG } from 'qrcode.react';
import { useRef, useState } from 'react';
import { MAX_QR_LENGTH } from '../../features/configs/qr.ts';
import classes from './Portal.module.css';
import { useText } from './strings.ts';

/** The link comes from a panel, so it is only ever text. */
export function Connect({ url }: { url: string }) {
  const t = useText();
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'byHand'>();

  async function copy() {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(url);
      setOutcome('copied');
    } catch {
      // Over plain HTTP a page has no clipboard.
      setOutcome('byHand');
    }
  }

  return (
    <section>
      <h2>{t('connect.title')}</h2>
      <p>{t('connect.hint')}</p>
      {url.length <= MAX_QR_LENGTH && (
        <QRCodeSVG className={classes.qr} value={url} size={196} marginSize={3} title={t('connect.qr')} />
      )}
      <div className={classes.entry}>
        <input ref={field} readOnly dir="ltr" aria-label={t('connect.link')} value={url} />
        <button onClick={() => void copy()} onBlur={() => setOutcome(undefined)}>
          {t(outcome === 'copied' ? 'connect.copied' : 'connect.copy')}
        </button>
      </div>
      <output>{outcome === 'byHand' && t('connect.byHand')}</output>
    </section>
  );
}
