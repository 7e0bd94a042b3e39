import type { TestApp } from '../../../support/app.ts';
import { aboveOwner, everyone, operatorOnly, ownerAndAbove, type Cases, type Role } from '../case.ts';
import { secretOf, type World } from '../world.ts';

const secret = secretOf('owner');
const resellers = everyone.filter((role) => role !== 'operator');

const onTheTicket = <Rest>(rest: Rest) => ({
  allowed: ownerAndAbove,
  async input(world: World, app: TestApp) {
    const { id } = await app.as(world.id.owner)('tickets.create', { subject: secret, body: secret });
    return { id, ...rest };
  },
});

const onTheRequest = (allowed: Role[]) => ({
  allowed,
  async input(world: World, app: TestApp) {
    return { id: (await app.as(world.id.owner)('topUps.request', { amount: 100, note: secret })).id };
  },
});

const list = [
  { allowed: everyone },
  { allowed: everyone, input: () => ({ search: 'secret' }) },
  { allowed: ownerAndAbove, input: ({ id }: World) => ({ resellerId: id.owner }) },
];

export default {
  'tickets.create': [
    { allowed: resellers, input: () => ({ subject: 'Help', body: 'Please' }) },
    { allowed: operatorOnly, input: ({ id }) => ({ resellerId: id.owner, subject: 'News', body: 'Read' }) },
  ],
  'tickets.get': onTheTicket({}),
  'tickets.reply': onTheTicket({ body: 'More' }),
  'tickets.close': onTheTicket({}),
  'tickets.list': list,
  'topUps.request': { allowed: resellers, input: () => ({ amount: 100 }) },
  'topUps.withdraw': onTheRequest(['owner']),
  'topUps.approve': onTheRequest(aboveOwner),
  'topUps.decline': onTheRequest(aboveOwner),
  'topUps.list': list,
} satisfies Cases;
