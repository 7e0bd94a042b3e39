import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openApiDocument } from '../../main/app/api/openapi.ts';
import { version } from '../../main/app/host/version.ts';
import { breaksBetween, schemaOf } from './breaks.ts';

const folder = join(import.meta.dirname, '../fixtures/openapi');
const releases = readdirSync(folder).map((name) => name.replace('.json.gz', ''));
const documentOf = (release: string) =>
  JSON.parse(gunzipSync(readFileSync(join(folder, `${release}.json.gz`))).toString());

test('the documents of the first version and of this one are kept', () => {
  expect(releases).toEqual(expect.arrayContaining(['0.1.0', version]));
});

test.for(releases)('a program written for %s still works', (release) => {
  expect(breaksBetween(documentOf(release), openApiDocument())).toEqual([]);
});

/** Compares 0.1.0 with a copy that `change` has edited. */
function breaksAfter(change: (parts: ReturnType<typeof partsOf>) => unknown) {
  const copy = documentOf('0.1.0');
  change(partsOf(copy));
  return breaksBetween(documentOf('0.1.0'), copy);
}

function partsOf(document) {
  const method = (name: string) => document.paths[`/${name}`].post;
  const input = (name: string) => schemaOf(method(name).requestBody);
  const result = (name: string) => schemaOf(method(name).responses[200]);
  const { refusal } = document.components.responses;
  return {
    document,
    method,
    input,
    refusal,
    error: schemaOf(refusal).properties.error,
    transfer: input('ledger.transfer'),
    given: input('ledger.transfer').properties,
    gateway: result('notices.gateways').properties.items.items,
    shown: result('notices.gateways').properties.items.items.properties,
  };
}

const orNull = (schema) => ({ anyOf: [schema, { type: 'null' }] });

test.for<[string, Parameters<typeof breaksAfter>[0]]>([
  ['/api/v1 is gone', ({ document }) => (document.servers[0].url = '/api/v2')],
  ['/ledger.transfer is gone', ({ document }) => delete document.paths['/ledger.transfer']],
  ['has another operationId', ({ method }) => (method('ledger.transfer').operationId = 'transfer')],
  ['needs a key', ({ method }) => delete method('auth.signIn').security],
  ['does not take #/components/parameters/actAs', ({ method }) => method('ledger.transfer').parameters.pop()],
  ['refuses in another form', ({ method }) => delete method('ledger.transfer').responses.default],
  ['X-Act-As is gone', ({ document }) => (document.components.parameters.actAs.name = 'Act-As')],
  [
    'the key is sent in another way',
    ({ document }) => (document.components.securitySchemes.key.scheme = 'basic'),
  ],
  ['input.note is gone', ({ given }) => delete given.note],
  ['input.note is required', ({ transfer }) => transfer.required.push('note')],
  ['input.paidBy does not accept bonus', ({ given }) => given.paidBy.enum.pop()],
  ['input.note accepts only listed values', ({ given }) => (given.note.enum = ['rent'])],
  ['input.amount does not accept integer', ({ given }) => (given.amount.type = 'string')],
  ['input.amount has a higher minimum', ({ given }) => given.amount.minimum++],
  ['input.amount has a lower maximum', ({ given }) => given.amount.maximum--],
  ['input.amount has the new multipleOf 5', ({ given }) => (given.amount.multipleOf = 5)],
  ['input.note has a higher minLength', ({ given }) => (given.note.minLength = 1)],
  ['input.note has a lower maxLength', ({ given }) => given.note.maxLength--],
  ['input.note has the new pattern ^a', ({ given }) => (given.note.allOf = [{ pattern: '^a' }])],
  ['input.proxyUrl does not accept null', ({ input }) => input('panels.add').properties.proxyUrl.anyOf.pop()],
  [
    'input.channels has a lower maxItems',
    ({ input }) => input('notices.setRule').properties.channels.maxItems--,
  ],
  [
    'input.channels[] does not accept whatsapp',
    ({ input }) => input('notices.setRule').properties.channels.items.enum.pop(),
  ],
  [
    'input.smtp.port is gone',
    ({ input }) => delete input('notices.setGateway').properties.smtp.properties.port,
  ],
  ['input.limit has another default', ({ input }) => input('notices.log').properties.limit.default++],
  ['result.items[].ready is gone', ({ shown }) => delete shown.ready],
  ['result.items[].ready is optional', ({ gateway }) => gateway.required.pop()],
  ['result.items[].ready may be null', ({ shown }) => (shown.ready = orNull(shown.ready))],
  ['result.items[].id may be number', ({ shown }) => (shown.id.type = 'number')],
  ['result.items[].id may be anything', ({ shown }) => (shown.id = {})],
  ['result.items[].kind is never zender', ({ shown }) => shown.kind.enum.pop()],
  ['result.items[].smtp.port is gone', ({ shown }) => delete shown.smtp.anyOf[0].properties.port],
  ['refusal.error.message is gone', ({ error }) => delete error.properties.message],
  ['refusal.error.code is never storage', ({ error }) => error.properties.code.enum.pop()],
  [
    'conflict 409 is gone',
    ({ refusal }) => (refusal.description = refusal.description.replace('409', '400')),
  ],
])('the comparison finds: %s', ([finding, change]) => {
  expect(breaksAfter(change)).toEqual([expect.stringContaining(finding)]);
});

test('what only adds or widens is no break', () => {
  const breaks = breaksAfter(({ document, transfer, given, gateway, shown, error }) => {
    document.paths['/ledger.more'] = document.paths['/ledger.transfer'];
    given.reference = { type: 'string' };
    given.note = orNull(given.note);
    given.amount.type = 'number';
    given.amount.maximum++;
    given.paidBy.enum.push('card');
    transfer.required.pop();
    shown.name = { type: 'string' };
    gateway.required.push('name');
    shown.resellerId = shown.id;
    error.properties.code.enum.push('busy');
  });
  expect(breaks).toEqual([]);
});

test('a keyword that the comparison does not know stops it', () => {
  expect(() => breaksAfter(({ given }) => (given.note.not = { const: '' }))).toThrow(/keyword not/);
});
