import { randomBytes } from 'node:crypto';
import { DAY, isTimeZone } from '../../../contract/dates.ts';
import { OPERATOR } from '../../kernel/access/caller.ts';
import type { Log } from '../../platform/log.ts';
import { openCore, type Core } from '../core.ts';
import { openBusiness, type Call } from './business.ts';
import { DemoClock } from './demo-clock.ts';
import { demoPanelKind, type DemoPanel } from './demo-panel.ts';
import { takeOverTheFounder } from './events.ts';
import { LinkedShops } from './linked-shops.ts';
import { DAYS_OF_TRADE, Trade } from './trade.ts';

/** Sample books with a year of trade. They live in memory and have no way to a file or a real panel. */
export async function openDemo(log?: Log): Promise<Core> {
  const end = Date.now();
  const clock = new DemoClock(end - DAYS_OF_TRADE * DAY);
  const panels = new Map<string, DemoPanel>();
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const core = await openCore({
    file: null,
    setup: { name: 'Sample Networks', unit: 'USD', decimals: 2, zone: isTimeZone(zone) ? zone : 'UTC' },
    secretKey: { bytes: randomBytes(32), source: 'memory' },
    panelKinds: [demoPanelKind(clock, panels)],
    clock,
    log,
  });
  const call: Call = (method, input, actAs) => core.call({ ...OPERATOR, actAs }, method, input);

  const business = await openBusiness(call);
  const [[frankfurt, helsinki], [frankfurtId]] = [panels.values(), business.panelIds];
  if (!frankfurt || !helsinki || !frankfurtId) throw new Error('The sample books need two panels.');
  const linked = new LinkedShops(call, clock, frankfurt, frankfurtId);
  await new Trade(call, () => core.settle(), clock, business).runUntil(end, linked);
  clock.past = null;
  await helsinki.editByHand();
  await call('settings.set', { key: 'reseller.usage_sync_interval_minutes', value: 1 });
  await call('settings.set', { key: 'reseller.low_balance', value: 2000 });
  await call('sync.run', {});
  await takeOverTheFounder({ call });
  linked.keepSelling();
  return core;
}
