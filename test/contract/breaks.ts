// Finds what would break a program that was written against an earlier OpenAPI document.
import { isDeepStrictEqual } from 'node:util';

const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];
/** Two of these cannot be compared for width, so any new one counts as narrower. */
const RULES = ['pattern', 'format', 'multipleOf', 'contentEncoding'];
const PARTS = ['items', 'additionalProperties', 'propertyNames'];
const UNDERSTOOD = new Set([
  ...LOWER_LIMITS,
  ...UPPER_LIMITS,
  ...RULES,
  ...PARTS,
  ...'type enum const properties required allOf default description deprecated'.split(' '),
]);

/** A schema as its alternatives, each of one type. `false` allows nothing, and no schema allows anything. */
function alternatives(schema) {
  if (schema === false) return [];
  const { anyOf, oneOf, ...rest } = schema ?? {};
  if (anyOf ?? oneOf) return (anyOf ?? oneOf).flatMap(alternatives).map((each) => ({ ...rest, ...each }));
  // Passing over a keyword could hide a break.
  const unknown = Object.keys(rest).find((keyword) => !UNDERSTOOD.has(keyword));
  if (unknown) throw new Error(`The comparison does not know the keyword ${unknown}.`);
  return [rest.type].flat().map((type) => ({ ...rest, type }));
}

const holds = (wide, narrow) =>
  !wide.type || wide.type === narrow.type || (wide.type === 'number' && narrow.type === 'integer');
const valuesOf = (schema) => ('const' in schema ? [schema.const] : schema.enum);
const rulesOf = (schema) => [
  ...RULES.filter((rule) => rule in schema).map((rule) => `${rule} ${schema[rule]}`),
  ...(schema.allOf ?? []).flatMap(rulesOf),
];
const requires = (schema, field: string) => schema.required?.includes(field) ?? false;
const fewest = (lists: string[][]) => lists.toSorted((a, b) => a.length - b.length)[0];

/** Whatever was accepted must still be. */
function inputBreaks(before, after, at: string): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  const breaks = alternatives(before).flatMap((old) => {
    const heirs = alternatives(after).filter((each) => holds(each, old));
    const found = heirs.map((heir) => [...narrowings(old, heir, at)]);
    return fewest(found) ?? [`${at} does not accept ${old.type ?? 'every type'}`];
  });
  const keepsDefault = before?.default === undefined || isDeepStrictEqual(before.default, after?.default);
  return keepsDefault ? breaks : [...breaks, `${at} has another default`];
}

function* narrowings(old, now, at: string): Generator<string> {
  if (valuesOf(now)) {
    if (!valuesOf(old)) yield `${at} accepts only listed values`;
    for (const value of valuesOf(old) ?? [])
      if (!valuesOf(now).includes(value)) yield `${at} does not accept ${value}`;
  }
  for (const limit of LOWER_LIMITS)
    if (now[limit] > (old[limit] ?? -Infinity)) yield `${at} has a higher ${limit}`;
  for (const limit of UPPER_LIMITS)
    if (now[limit] < (old[limit] ?? Infinity)) yield `${at} has a lower ${limit}`;
  for (const rule of rulesOf(now)) if (!rulesOf(old).includes(rule)) yield `${at} has the new ${rule}`;
  for (const field of now.required ?? []) if (!requires(old, field)) yield `${at}.${field} is required`;
  for (const [field, schema] of Object.entries(old.properties ?? {})) {
    if (now.properties?.[field]) yield* inputBreaks(schema, now.properties[field], `${at}.${field}`);
    else yield `${at}.${field} is gone`;
  }
  for (const part of PARTS) yield* inputBreaks(old[part], now[part], `${at}[]`);
}

/** Whatever could be read must still be there, with no type that the reader has not met. It may gain values. */
function resultBreaks(before, after, at: string): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  return alternatives(after).flatMap((now) => {
    const forebears = alternatives(before).filter((each) => holds(each, now));
    const found = forebears.map((old) => [...losses(old, now, at)]);
    return fewest(found) ?? [`${at} may be ${now.type ?? 'anything'}`];
  });
}

function* losses(old, now, at: string): Generator<string> {
  for (const value of valuesOf(old) ?? [])
    if (valuesOf(now)?.includes(value) === false) yield `${at} is never ${value}`;
  if (old.format && old.format !== now.format) yield `${at} is not a ${old.format}`;
  for (const [field, schema] of Object.entries(old.properties ?? {})) {
    if (now.properties?.[field]) yield* resultBreaks(schema, now.properties[field], `${at}.${field}`);
    else yield `${at}.${field} is gone`;
  }
  for (const field of old.required ?? []) {
    const isGone = old.properties?.[field] && !now.properties?.[field];
    if (!isGone && !requires(now, field)) yield `${at}.${field} is optional`;
  }
  for (const part of PARTS) if (old[part]) yield* resultBreaks(old[part], now[part], `${at}[]`);
}

export const schemaOf = (body) => body?.content?.['application/json']?.schema;

function* methodBreaks(old, now, name: string): Generator<string> {
  if (!now) return yield `${name} is gone`;
  if (now.operationId !== old.operationId) yield `${name} has another operationId`;
  if (old.security && !now.security) yield `${name} needs a key`;
  for (const { $ref } of old.parameters ?? [])
    if (!now.parameters?.some((each) => each.$ref === $ref)) yield `${name} does not take ${$ref}`;
  if (now.responses.default?.$ref !== old.responses.default.$ref) yield `${name} refuses in another form`;
  yield* inputBreaks(schemaOf(old.requestBody), schemaOf(now.requestBody) ?? false, `${name} input`);
  yield* resultBreaks(schemaOf(old.responses[200]), schemaOf(now.responses[200]), `${name} result`);
}

/** The document lists the codes and their statuses in a sentence. */
const statusesOf = (refusal): string[] => refusal.description.match(/\w+ \d{3}/g);

function* sharedBreaks(old, now): Generator<string> {
  if (!isDeepStrictEqual(old.securitySchemes, now.securitySchemes)) yield 'the key is sent in another way';
  for (const id of Object.keys(old.parameters)) {
    const { name, in: place, schema } = old.parameters[id];
    const heir = now.parameters[id];
    if (heir?.name === name && heir.in === place) yield* inputBreaks(schema, heir.schema, name);
    else yield `${name} is gone`;
  }
  const [before, after] = [old.responses.refusal, now.responses.refusal];
  yield* resultBreaks(schemaOf(before), schemaOf(after), 'refusal');
  for (const status of statusesOf(before)) if (!statusesOf(after).includes(status)) yield `${status} is gone`;
}

export function breaksBetween(released, today): string[] {
  const lostServers = released.servers.filter(({ url }) => !today.servers.some((each) => each.url === url));
  return [
    ...lostServers.map(({ url }) => `${url} is gone`),
    ...Object.keys(released.paths).flatMap((path) =>
      Array.from(methodBreaks(released.paths[path].post, today.paths[path]?.post, path)),
    ),
    ...sharedBreaks(released.components, today.components),
  ];
}
