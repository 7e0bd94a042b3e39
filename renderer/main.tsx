import '@fontsource-variable/inter/index.css';
import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import '@mantine/notifications/styles.css';
import '@mantine/spotlight/styles.css';
import './text/font.css';
import './app/theme.css';
import './app/phone.css';
import './app/direction.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { ErrorBoundary } from './app/ErrorBoundary.tsx';
import { Providers } from './app/Providers.tsx';
import { loadCoreText } from './text/core-text.ts';
import { followLanguage } from './text/language.ts';

async function loadPersian() {
  const [{ persian }] = await Promise.all([import('./app/persian.ts'), loadCoreText()]);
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
