import { threeXUi } from './3x-ui/3x-ui.ts';
import { marzban } from './marzban/marzban.ts';
import type { PanelKind } from './panel.ts';

/** Every kind of panel that the owner can connect. */
export const panelKinds: PanelKind[] = [marzban, threeXUi];
