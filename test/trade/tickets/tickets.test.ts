import { expect, test } from 'vitest';
import { HOUR } from '../../../contract/dates.ts';
import { openTestApp, refusal } from '../../support/app.ts';

const question = { subject: 'No connection', body: 'Since this morning.' };

async function family() {
  const app = await openTestApp();
  const parentId = await app.reseller({ name: 'Harbor' });
  const childId = await app.reseller({ name: 'Pier', parentId });
  return { app, parentId, childId, parent: app.as(parentId), child: app.as(childId) };
}

test('each message hands the turn to the other side, and a reply reopens a closed ticket', async () => {
  const { app, parent, child } = await family();
  const { id, ...opened } = await child('tickets.create', question);
  expect(opened).toMatchObject({ source: 'reseller', status: 'open', resellerName: 'Pier' });
  expect((await parent('tickets.reply', { id, body: 'Looking.' })).status).toBe('answered');
  expect((await app.call('tickets.close', { id })).status).toBe('closed');
  expect((await child('tickets.reply', { id, body: 'Down again.' })).status).toBe('open');
  await app.call('tickets.reply', { id, body: 'Mended.' });

  expect((await child('tickets.get', { id })).messages).toMatchObject([
    { author: 'Pier', fromAbove: false, body: question.body },
    { author: 'Harbor', fromAbove: true },
    { author: 'Pier', fromAbove: false },
    { author: 'Sample Net', fromAbove: true },
  ]);
  expect(await app.actions({ targetType: 'ticket' })).toEqual([
    'ticket_opened',
    'ticket_replied',
    'ticket_closed',
    'ticket_replied',
    'ticket_replied',
  ]);
});

test('the operator writes to a reseller, and filters by source, status and reseller', async () => {
  const { app, parent, child, parentId, childId } = await family();
  const asked = await parent('tickets.create', question);
  const told = await app.call('tickets.create', { ...question, resellerId: childId });
  const found = async (filter = {}) => (await app.call('tickets.list', filter)).items.map(({ id }) => id);

  expect(await found({ source: 'reseller' })).toEqual([asked.id]);
  expect(await found({ source: 'operator' })).toEqual([told.id]);
  expect(await found({ status: 'open' })).toEqual([asked.id]);
  expect(await found({ resellerId: childId })).toEqual([told.id]);
  expect(await found({ resellerId: parentId })).toEqual([told.id, asked.id]);
  await expect(child('tickets.get', { id: asked.id })).rejects.toMatchObject(refusal('not_found'));
  await expect(app.call('tickets.create', question)).rejects.toMatchObject({ field: 'resellerId' });
});

test('a suspended reseller still opens, answers and closes tickets', async () => {
  const { app, child, parentId } = await family();
  await app.call('resellers.suspend', { id: parentId });
  const { id } = await child('tickets.create', question);
  await child('tickets.reply', { id, body: 'Why?' });
  expect((await child('tickets.close', { id })).status).toBe('closed');
});

test('what was written comes back as typed and stays out of the audit log', async () => {
  const { app, child } = await family();
  const body = `<img src=x onerror=alert(1)>\n'; -- سلام`;
  const { id } = await child('tickets.create', { subject: '<b>100%</b>', body });
  expect(await app.call('tickets.get', { id })).toMatchObject({
    subject: '<b>100%</b>',
    messages: [{ body }],
  });
  expect(JSON.stringify(await app.call('audit.list'))).not.toMatch(/onerror|<b>/);
});

test('sizes and rates are limited, and the operator has no rate', async () => {
  const { app, child } = await family();
  for (const [field, length] of [
    ['subject', 151],
    ['body', 5001],
    ['body', 0],
  ] as const) {
    await expect(child('tickets.create', { ...question, [field]: 'x'.repeat(length) })).rejects.toMatchObject(
      {
        code: 'invalid_input',
        field,
      },
    );
  }
  const { id } = await child('tickets.create', question);
  for (let count = 1; count < 10; count++) await child('tickets.create', question);
  await expect(child('tickets.create', question)).rejects.toMatchObject(refusal('too_many_requests'));

  const reply = { id, body: 'More' };
  for (let count = 0; count < 60; count++) await child('tickets.reply', reply);
  await expect(child('tickets.reply', reply)).rejects.toMatchObject(refusal('too_many_requests'));
  for (let count = 61; count < 200; count++) await app.call('tickets.reply', reply);
  await expect(app.call('tickets.reply', reply)).rejects.toMatchObject(refusal('limit_reached', /200/));

  app.clock.advance(HOUR);
  expect((await child('tickets.create', question)).status).toBe('open');
});

test('a ticket needs the attention of whoever has the turn', async () => {
  const { app, parent, child } = await family();
  const waiting = () =>
    Promise.all(
      [app.call, parent, child].map(async (call) =>
        (await call('dashboard.get')).attention.map(({ kind }) => kind).join(),
      ),
    );
  const { id } = await child('tickets.create', question);
  expect(await waiting()).toEqual(['open_tickets', 'open_tickets', '']);
  await parent('tickets.reply', { id, body: 'Mended.' });
  expect(await waiting()).toEqual(['', '', 'answered_tickets']);
  await child('tickets.close', { id });
  expect(await waiting()).toEqual(['', '', '']);
});

test('deleting a reseller closes its tickets for good', async () => {
  const { app, child, childId } = await family();
  const { id } = await child('tickets.create', question);
  await app.call('resellers.delete', { id: childId });
  expect((await app.call('tickets.get', { id })).status).toBe('closed');
  await expect(app.call('tickets.reply', { id, body: 'Hello?' })).rejects.toMatchObject(refusal('conflict'));
});
