import '@fontsource-variable/inter/index.css';
import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import '@mantine/notifications/styles.css';
import '@mantine/spotlight/styles.css';
import '../../base/text/font.css';
import './theme.css';
import './phone.css';
import '../../base/table/table.css';
import './direction.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followLanguage } from '../../base/text/language.ts';
import { loadWording } from '../../base/text/wording.ts';
import { App } from './App.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { Providers } from './Providers.tsx';

async function loadPersian() {
  const [{ persian }] = await Promise.all([import('./persian.ts'), loadWording()]);
  return persian;
}

void followLanguage(loadPersian).then(() =>
  createRoot(document.getElementById('root') ?? document.body).render(
    <StrictMode>
      <Providers>
        <ErrorBoundary>
          <App />
        </ErrorBoundary>
      </Providers>
    </StrictMode>,
  ),
);
