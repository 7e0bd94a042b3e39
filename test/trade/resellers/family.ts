import { openTestApp } from '../../support/app.ts';

/** A line of resellers, each under the last, with a panel and a plan that all of them may sell. */
export async function lineOf(levels: number) {
  const app = await openTestApp();
  await app.call('settings.set', { key: 'reseller.max_depth', value: 5 });
  await app.call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  const { panelId } = await app.memoryPanel();
  const planId = await app.plan();
  const ids: number[] = [];
  for (let level = 1; level <= levels; level++) {
    ids.push(await app.reseller({ username: `level${level}`, parentId: ids.at(-1), balance: 5000, panelId }));
  }
  const [top = 0, second = 0, third = 0, fourth = 0, fifth = 0] = ids;
  async function sell(resellerId: number) {
    const { id } = await app.call('configs.create', { resellerId, planId, panelId });
    await app.sync();
    return id;
  }
  return { app, panelId, planId, ids, top, second, third, fourth, fifth, sell };
}
