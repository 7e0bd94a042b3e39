import { LANGUAGE_NAMES, setPreferences, usePreferences } from '../../base/text/preferences.ts';
import { useText } from './strings.ts';
import classes from './Portal.module.css';

export function LanguageSwitch() {
  const t = useText();
  const isPersian = usePreferences().language === 'fa';
  const other = isPersian ? 'en' : 'fa';
  return (
    <footer className={classes.language}>
      <button lang={other} onClick={() => setPreferences({ language: other })}>
        {LANGUAGE_NAMES[other]}
      </button>
      {isPersian && <small>{t('machineMade')}</small>}
    </footer>
  );
}
