import type { CallRequest } from '../../../contract/bridge.ts';
import { Refusal } from '../../../contract/errors.ts';
import { windowMethods } from '../../../contract/methods/window.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Host } from '../../app/host/host.ts';
import { requireOperator } from '../../app/host/session.ts';
import { parseInput } from '../../kernel/calls/input.ts';
import type { WindowLock } from '../../trade/sign-in/window-lock.ts';
import type { Sharing } from '../server/sharing.ts';
import type { LoginItem } from './autostart.ts';
import type { Preferences } from './preferences.ts';

export interface Desktop {
  host: Host;
  lock: WindowLock;
  sharing: Sharing;
  preferences: Preferences;
  loginItem: LoginItem;
}

/** Answers the window: what works while it is locked, then what belongs to this computer, then the books. */
export async function callFromWindow(
  { host, lock, sharing, preferences, loginItem }: Desktop,
  { method, input, actAs }: CallRequest,
): Promise<unknown> {
  if (method === 'app.setLanguage') {
    preferences.setLanguage(parseInput(windowMethods[method].input, input).language);
    return {};
  }
  if (method === 'lock.get') return { hasPassword: lock.hasPassword, locked: lock.locked, file: lock.file };
  if (method === 'lock.open') {
    await lock.open(parseInput(windowMethods[method].input, input).password);
    return {};
  }
  if (lock.locked) throw new Refusal('unauthenticated', phrase('app.locked'));
  if (method === 'lock.engage') {
    lock.engage();
    return {};
  }
  if (!Object.hasOwn(windowMethods, method)) return host.owner({ actAs }).call(method, input);

  requireOperator({ resellerId: null, actAs });
  if (method === 'sharing.get') return sharing.state();
  if (method === 'startup.get') return { atLogin: loginItem.isOn() };
  if (host.showsDemo) throw new Refusal('forbidden', phrase('app.leaveDemo'));
  if (method === 'startup.set') {
    loginItem.set(parseInput(windowMethods[method].input, input).atLogin);
    return {};
  }
  if (method === 'lock.setPassword') {
    await lock.setPassword(parseInput(windowMethods[method].input, input));
    const sentence = lock.hasPassword
      ? phrase('settings.windowPasswordSet')
      : phrase('settings.windowPasswordRemoved');
    await host.auditSetting({ action: 'window_password_changed', sentence });
    return {};
  }
  const { requestId: _, ...setup } = parseInput(windowMethods['sharing.set'].input, input);
  await sharing.change(setup);
  return sharing.state();
}
