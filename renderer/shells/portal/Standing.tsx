import type { PortalPage } from '../../../contract/methods/portal.ts';
import { useLocale } from '../../base/text/locale.ts';
import { useLimitsText } from '../../features/limits/wording.ts';
import { useText } from './strings.ts';
import classes from './Portal.module.css';

// contract/dates.ts has this too, but would bring its calendar library along.
const HOUR = 3_600_000;
const NEARLY_SPENT = 0.8;

interface FigureProps {
  label: string;
  value: string;
  hint?: string;
  note?: string | null;
}

function Figure({ label, value, hint, note }: FigureProps) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        <strong>{value}</strong>
        <small>{hint}</small>
        {note && <small>{note}</small>}
      </dd>
    </div>
  );
}

function Data({ used, page: { trafficBytes: limit, resetEvery } }: { used: number; page: PortalPage }) {
  const t = useText();
  const limits = useLimitsText();
  const { bytes, usage } = useLocale();
  if (limit === null) return <Figure label={t('data.used')} value={bytes(used)} hint={t('data.unlimited')} />;
  const hint = t('data.usedOf', usage(used, limit));
  const note = resetEvery && limits.resets(resetEvery);
  return <Figure label={t('data.left')} value={bytes(Math.max(limit - used, 0))} hint={hint} note={note} />;
}

/** In the zone of the customer's own device. */
function timeLeft(expiresAt: string, tag: string) {
  const end = new Date(expiresAt);
  const hours = Math.ceil((end.getTime() - Date.now()) / HOUR);
  const timeStyle = hours > 0 && hours <= 48 ? 'short' : undefined;
  return { hours, date: end.toLocaleString(tag, { dateStyle: 'medium', timeStyle }) };
}

function Time({ page: { expiresAt, firstUseDays } }: { page: PortalPage }) {
  const t = useText();
  const limits = useLimitsText();
  const { tag } = useLocale();
  if (firstUseDays !== null)
    return <Figure label={t('time.left')} value={limits.length(firstUseDays)} hint={t('time.unstarted')} />;
  if (expiresAt === null) return <Figure label={t('time.left')} value={t('time.endless')} />;
  const { hours, date } = timeLeft(expiresAt, tag);
  if (hours <= 0)
    return <Figure label={t('time.left')} value={t('time.none')} hint={t('time.ended', { date })} />;
  const value = hours <= 48 ? limits.hours(hours) : limits.days(Math.floor(hours / 24));
  return <Figure label={t('time.left')} value={value} hint={t('time.ends', { date })} />;
}

export function Standing({ page }: { page: PortalPage }) {
  const t = useText();
  const { status, planName, username, usedBytes, trafficBytes } = page;
  const waitsForReset = status === 'used_up' && page.resetEvery !== null;
  const share = usedBytes === null || trafficBytes === null ? null : Math.min(usedBytes / trafficBytes, 1);
  return (
    <section>
      <h1 className={classes.status} data-status={status}>
        {t(`status.${status}`)}
      </h1>
      {status !== 'active' && <p>{t(`advice.${waitsForReset ? 'until_reset' : status}`)}</p>}
      <p className={classes.account}>
        {planName && <bdi>{planName}</bdi>}
        <bdi dir="ltr">{username}</bdi>
      </p>
      <dl className={classes.figures}>
        {usedBytes !== null && <Data used={usedBytes} page={page} />}
        <Time page={page} />
      </dl>
      {share !== null && (
        <progress
          value={1 - share}
          aria-label={t('data.left')}
          data-low={share >= NEARLY_SPENT || undefined}
        />
      )}
    </section>
  );
}
