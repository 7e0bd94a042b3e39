import { threeXUi } from './3x-ui/3x-ui.ts';
import type { PanelKind } from './adapter.ts';
import { freeRadius } from './freeradius/freeradius.ts';
import { marzban } from './marzban/marzban.ts';
import { marzneshin } from './marzneshin/marzneshin.ts';
import { mikrotik } from './mikrotik/mikrotik.ts';
import { pasarguard } from './pasarguard/pasarguard.ts';

/** Every kind of panel that the owner can connect. */
export const panelKinds: PanelKind[] = [marzban, marzneshin, pasarguard, threeXUi, freeRadius, mikrotik];
