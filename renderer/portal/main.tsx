import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { PortalPage } from './PortalPage.tsx';

// Another customer's link differs only after the #, which loads no new page by itself.
window.addEventListener('hashchange', () => window.location.reload());

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <PortalPage token={window.location.hash.slice(1)} />
  </StrictMode>,
);
