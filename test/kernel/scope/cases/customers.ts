import type { TestApp } from '../../../support/app.ts';
import { everyone, ownerAndAbove, type Cases } from '../case.ts';
import { secretOf, type World } from '../world.ts';

const onTheCustomer = <Rest>(rest: Rest) => ({
  allowed: ownerAndAbove,
  async input(world: World, app: TestApp) {
    const { id } = await app.call('customers.create', {
      resellerId: world.id.owner,
      name: secretOf('owner'),
    });
    await app.call('configs.update', { id: world.configId, customerId: id });
    await app.call('customers.purchase', { id, amount: 100, note: secretOf('owner') });
    return { id, ...rest };
  },
});

export default {
  'customers.create': { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner, name: 'New' }) },
  'customers.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'secret', ownOnly: true }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner, ownOnly: true }) },
  ],
  'customers.get': onTheCustomer({}),
  'customers.sales': onTheCustomer({}),
  'customers.update': onTheCustomer({ phone: '555 0100' }),
  'customers.delete': onTheCustomer({}),
  'customers.topUp': onTheCustomer({ amount: 100 }),
  'customers.purchase': onTheCustomer({ amount: 100 }),
  'customers.convert': onTheCustomer({ username: 'converted' }),
} satisfies Cases;
