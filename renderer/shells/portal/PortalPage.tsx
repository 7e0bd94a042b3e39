import { IconLinkOff, IconPhone, IconWifiOff } from '@tabler/icons-react';
import type { CSSProperties } from 'react';
import { inkOn } from '../../../contract/colours.ts';
import type { Brand } from '../../../contract/methods/branding.ts';
import { asciiDigits } from '../../../contract/numbers.ts';
import { BrandHeader } from '../../features/branding/BrandHeader.tsx';
import { Connect } from './Connect.tsx';
import { Line } from './Line.tsx';
import classes from './Portal.module.css';
import { Redeem } from './Redeem.tsx';
import { Standing } from './Standing.tsx';
import { useText } from './strings.ts';
import { usePage } from './use-page.ts';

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
        {page.line && <Line username={page.username} line={page.line} />}
        {page.takesCards && <Redeem token={token} page={page} onRedeemed={refresh} />}
        {brand.phone && <Support brand={brand} />}
      </main>
    </div>
  );
}
