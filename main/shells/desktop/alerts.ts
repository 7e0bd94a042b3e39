import { Notification } from 'electron';
import type { Host } from '../../app/host/host.ts';
import type { Alert } from '../../kernel/alerts.ts';
import type { Preferences } from './preferences.ts';
import type { AppWindow } from './window.ts';

const screenOf = ({ kind, id }: Alert) =>
  kind === 'panel_down' ? '/panels' : `/resellers/${id}?tab=traffic`;

/** Some Linux desktops read a notification's body as markup, and a name or a panel's error is only text. */
const asText = (text: string) =>
  process.platform === 'linux' ? text.replaceAll('<', '‹').replaceAll('>', '›') : text;

export function showAlerts(host: Host, window: AppWindow, preferences: Preferences): void {
  // A notification that is garbage-collected stops reporting clicks, so we keep the latest for each subject.
  const latest = new Map<string, Notification>();
  async function show(alert: Alert) {
    if (!Notification.isSupported()) return;
    const subject = `${alert.kind} ${alert.id}`;
    const title = await preferences.say(alert.title);
    const notification = new Notification({ title, body: asText(await preferences.say(alert.detail)) });
    // Alerts are about the real books. While the demo is shown, the id would open the wrong reseller.
    notification.on('click', () => window.show(host.showsDemo ? undefined : screenOf(alert)));
    latest.get(subject)?.close();
    latest.set(subject, notification);
    notification.show();
  }
  host.onAlert = (alert) => void show(alert);
}
