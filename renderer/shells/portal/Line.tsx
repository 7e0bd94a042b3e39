import type { PortalPage } from '../../../contract/methods/portal.ts';
import classes from './Portal.module.css';
import { useText } from './strings.ts';

export function Line({ username, line }: { username: string; line: NonNullable<PortalPage['line']> }) {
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
