import { GB } from '../../contract/bytes.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { png } from '../trade/branding/pictures.ts';
import { expect, test as base } from './fixtures.ts';

export const PHONE = { width: 390, height: 844 };
export const PASSWORD = 'sample-password';

async function openShop(address: string, key: string, panel) {
  async function call(method: string, input = {}, actAs?: number) {
    const response = await fetch(`${address}/api/v1/${method}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}`, ...(actAs && { 'x-act-as': String(actAs) }) },
      body: JSON.stringify(input),
    });
    const answer = await response.json();
    expect(answer.error, method).toBeUndefined();
    return answer;
  }
  const { id: panelId } = await call('panels.add', {
    kind: 'marzban',
    name: 'Sample panel',
    ...panel.connection,
  });
  const terms = { price: 1000, resellerPrice: 800, days: 30, trafficBytes: 40 * GB, resellerVisible: true };
  const { id: planId } = await call('plans.create', { name: 'Monthly', ...terms });
  const harbor = { username: 'harbor', name: 'Harbor Net', password: PASSWORD, funding: { amount: 10_000 } };
  const { id: resellerId } = await call('resellers.create', harbor);
  await call('panels.assign', { panelId, resellerId });
  return {
    address,
    call,
    panel,
    panelId,
    planId,
    resellerId,
    logo: png(),
    async card() {
      const { id: batchId } = await call('cards.issue', { resellerId, planId, quantity: 1 });
      return (await call('cards.codes', { batchId })).cards[0].code;
    },
  };
}

/** `tallywire serve` with a panel, a plan and the reseller Harbor Net. `link` lets the operator's browser in. */
export const test = base.extend<{ shop: Awaited<ReturnType<typeof openShop>> & { link: string } }>({
  async shop({ cli, page }, use) {
    const panel = await startMarzban();
    try {
      const key = await cli.init();
      const { address, link } = await cli.serve();
      await use({ ...(await openShop(address, key, panel)), link });
      await page.close();
    } finally {
      await panel.stop();
    }
  },
});
