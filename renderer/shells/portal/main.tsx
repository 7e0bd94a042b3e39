import '../../base/text/font.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followLanguage } from '../../base/text/language.ts';
import { LanguageSwitch } from './LanguageSwitch.tsx';
import { PortalPage } from './PortalPage.tsx';

// Another customer's link differs only after the #, which loads no new page by itself.
window.addEventListener('hashchange', () => window.location.reload());

async function loadPersian() {
  const [portal, limits] = await Promise.all([
    import('./strings.fa.ts'),
    import('../../features/limits/strings.fa.ts'),
  ]);
  return { portal: portal.default, limits: limits.default };
}

void followLanguage(loadPersian).then(() =>
  createRoot(document.getElementById('root') ?? document.body).render(
    <StrictMode>
      <PortalPage token={window.location.hash.slice(1)} />
      <LanguageSwitch />
    </StrictMode>,
  ),
);
