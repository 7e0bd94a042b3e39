import { IconLinkOff, IconPhone, IconWifiOff } from '@tabler/icons-react';
import { QRCodeSVG } from 'qrcode.react';
import { useCallback, useEffect, useRef, useState, type CSSProperties } from 'react';
import { inkOn } from '../../../contract/colours.ts';
import { asciiDigits } from '../../../contract/digits.ts';
import type { Brand } from '../../../contract/methods/branding.ts';
import type { PortalPage } from '../../../contract/methods/portal.ts';
import { request } from '../../base/api/request.ts';
import { BrandHeader } from '../../features/branding/BrandHeader.tsx';
import { MAX_QR_LENGTH } from '../../features/configs/qr.ts';
import { Redeem } from './Redeem.tsx';
import { Standing } from './Standing.tsx';
import { useText } from './strings.ts';
import classes from './Portal.module.css';

const WHILE_WAITING_MS = 3000;
const AT_REST_MS = 60_000;

async function readPage(token: string) {
  const reply = await request<PortalPage>('portal.get', { token }).catch(() => null);
  if (reply && 'result' in reply) return reply.result;
  return reply && ['not_found', 'invalid_input'].includes(reply.error.code) ? 'gone' : 'unreachable';
}

/** Keeps the page fresh while it is in view. A lost connection leaves the last answer up. */
function usePage(token: string) {
  const [page, setPage] = useState<PortalPage | 'loading' | 'gone' | 'unreachable'>('loading');
  const refresh = useCallback(
    () =>
      readPage(token).then((read) =>
        setPage((last) => (read === 'unreachable' && typeof last === 'object' ? last : read)),
      ),
    [token],
  );
  useEffect(() => void refresh(), [refresh]);

  const isWaiting = typeof page === 'object' && (page.renewing || page.status === 'preparing');
  useEffect(() => {
    const look = () => void (document.hidden || refresh());
    const timer = window.setInterval(look, isWaiting ? WHILE_WAITING_MS : AT_REST_MS);
    document.addEventListener('visibilitychange', look);
    return () => {
      window.clearInterval(timer);
      document.removeEventListener('visibilitychange', look);
    };
  }, [refresh, isWaiting]);
  return { page, refresh };
}

/** The link comes from a panel, so it is only ever text. */
function Connect({ url }: { url: string }) {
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

function LineLogin({ username, line }: { username: string; line: NonNullable<PortalPage['line']> }) {
  const t = useText();
  const facts = [
    [t('line.username'), username],
    [t('line.password'), line.password],
    [t('line.address'), line.address],
    [t('line.state'), t(line.online ? 'line.online' : 'line.offline')],
  ];
  return (
    <section>
      <h2>{t('connect.title')}</h2>
      <p>{t('line.hint')}</p>
      <dl className={classes.line}>
        {facts.map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>
                  <bdi>{value}</bdi>
                </dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}

function Support({ brand: { name, phone } }: { brand: Brand }) {
  const t = useText();
  const number = asciiDigits(phone).replace(/[^\d+]/g, '');
  return (
    <a className={classes.support} href={number ? `tel:${number}` : undefined}>
      <IconPhone size={22} stroke={1.7} aria-hidden />
      <span>
        <small>{t('support', { name })}</small>
        <bdi dir="ltr">{phone}</bdi>
      </span>
    </a>
  );
}

function Unavailable({ why, onRetry }: { why: 'gone' | 'unreachable'; onRetry: () => void }) {
  const t = useText();
  const Glyph = why === 'gone' ? IconLinkOff : IconWifiOff;
  return (
    <main className={classes.notice}>
      <title>{t(`${why}.title`)}</title>
      <Glyph size={36} stroke={1.5} aria-hidden />
      <h1>{t(`${why}.title`)}</h1>
      <p>{t(`${why}.hint`)}</p>
      {why === 'unreachable' && <button onClick={onRetry}>{t('retry')}</button>}
    </main>
  );
}

/** Uses none of the app's component library, as it is opened on phones with a poor connection. */
export function PortalPage({ token }: { token: string }) {
  const t = useText();
  const { page, refresh } = usePage(token);
  if (page === 'loading') return <output className={classes.notice}>{t('loading')}</output>;
  if (typeof page === 'string') return <Unavailable why={page} onRetry={() => void refresh()} />;

  const { brand } = page;
  const colours: CSSProperties & Record<`--${string}`, string> = {
    '--brand': brand.colour,
    '--on-brand': inkOn(brand.colour),
  };
  return (
    <div className={classes.page} style={colours}>
      <title>{brand.name}</title>
      <meta name="theme-color" content={brand.colour} />
      <BrandHeader brand={brand} />
      <main>
        <Standing page={page} />
        {page.subscriptionUrl && <Connect url={page.subscriptionUrl} />}
        {page.line && <LineLogin username={page.username} line={page.line} />}
        {page.takesCards && <Redeem token={token} page={page} onRedeemed={refresh} />}
        {brand.phone && <Support brand={brand} />}
      </main>
    </div>
  );
}
