import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorBody, Refusal } from '../../contract/errors.ts';
import { day } from '../../contract/fields.ts';
import { email } from '../../contract/methods/resellers.ts';
import { parseAmount } from '../../contract/money.ts';
import { english } from '../../contract/phrases/english.ts';
import { isolate, withoutIsolates } from '../../contract/phrases/isolates.ts';
import { groupNames, templates, vocabulary } from '../../contract/phrases/persian.ts';
import { codeWord, money, phrase, verbatim } from '../../contract/phrases/phrase.ts';
import { englishStyle, persianStyle } from '../../contract/phrases/styles.ts';
import { phraseOfIssue, saying, worded, wordedShape, phraseSchema } from '../../contract/phrases/worded.ts';
import { createWording, englishWording, inEnglish, wordingFor } from '../../contract/phrases/wording.ts';

const persian = await wordingFor({ language: 'fa', calendar: 'persian', digits: 'arabext' });
const style = persianStyle(vocabulary, 'persian', 'arabext');
const USD = { unit: 'USD', decimals: 2 };

const placeholders = (template) =>
  [...new Set<string>(template.match(/\{\{.*?\}\}|\{[a-z]+\}/g))].toSorted().join();
const stems = (ending) =>
  Object.keys(english)
    .flatMap((key) => (key.endsWith(ending) ? key.slice(0, -ending.length) : []))
    .toSorted();
const moved = (name, from, to) => ({
  key: 'moved',
  values: { what: { key: 'name', values: { name } }, from, to },
});
const counted = (wording) =>
  [0, 1, 2].map((count) => withoutIsolates(wording.say({ key: 'days', values: { count } })));
const sayZero = (issue) => saying(phrase('input.zero')).error(issue);

describe('the catalogues', () => {
  test('a Persian template has the placeholders of its English', () => {
    expect(Object.keys(templates).toSorted()).toEqual(Object.keys(english).toSorted());
    expect(
      Object.keys(english).filter((key) => placeholders(english[key]) !== placeholders(templates[key])),
    ).toEqual([]);
  });

  test('a plural has both its forms', () => {
    expect(stems('_one')).toEqual(stems('_other'));
  });

  test('translations use Persian letters and Latin digits', () => {
    const all = [templates, vocabulary, groupNames].flatMap((table) => Object.values(table));
    expect(all.filter((text) => /[يك٠-٩۰-۹]/.test(text))).toEqual([]);
  });
});

describe('names', () => {
  const sample = {
    moved: 'Moved {{what, phrase}} from {{from}} to {{to}}',
    name: '{{name}}',
    secret: 'SECRET',
  };
  const en = createWording('en', sample, englishStyle);
  const fa = createWording(
    'fa',
    { ...sample, moved: '{{what, phrase}} از {{from}} به {{to}} منتقل شد' },
    style,
  );

  test('a name that holds the words of its sentence stays whole', () => {
    const said = moved('a1', 'Door to Door', 'Harbor');
    expect(en.say(said)).toBe('Moved a1 from Door to Door to Harbor');
    expect(fa.say(said)).toBe(
      `${isolate('a1')} از ${isolate('Door to Door')} به ${isolate('Harbor')} منتقل شد`,
    );
  });

  test.each([
    '{{to}}',
    '{{from}}',
    '{{- to}}',
    '{{',
    '}}',
    '$t(secret)',
    '$t(',
    "$& $1 $' $$",
    '<b>&',
    'a:b.c',
    '12',
    'a\nb',
    '',
  ])('the name %j stays as it was typed', (name) => {
    expect(en.say(moved(name, name, 'B'))).toBe(`Moved ${name} from ${name} to B`);
    expect(withoutIsolates(fa.say(moved(name, 'A', name)))).toBe(`${name} از A به ${name} منتقل شد`);
  });
});

describe('formats', () => {
  const zero = phrase('input.rateNotPositive');
  test.each([
    ['number', 12_500, '12500', '۱۲۵۰۰'],
    ['grouped', 12_500, '12,500', '۱۲٬۵۰۰'],
    ['figure', '2026-03', '2026-03', '۲۰۲۶-۰۳'],
    ['money', money(125_050, USD), '$1,250.50', '$۱٬۲۵۰٫۵۰'],
    ['money', money(250_000, { unit: 'Toman', decimals: 0 }), '250,000 Toman', '۲۵۰٬۰۰۰ تومان'],
    ['money', money(1, { unit: 'days', decimals: 0 }), '1 day', '۱ روز'],
    ['bytes', 1.5 * 2 ** 30, '1.5 GB', '۱٫۵ گیگابایت'],
    ['day', '2026-03-21', '2026-03-21', '۱ فروردین ۱۴۰۵'],
    ['day', '2026-99-99', '2026-99-99', '۲۰۲۶-۹۹-۹۹'],
    ['word', 'change_service', 'change_service', 'تغییر پلن'],
    ['word', 'income:renewal', 'income:renewal', 'درآمد: تمدید'],
    ['word', 'constructor', 'constructor', 'constructor'],
    [
      'fields',
      ['creditLimit', 'groupId', 'shoeSize'],
      'credit limit, group, shoe size',
      'سقف اعتبار، گروه و shoe size',
    ],
    ['phrase', zero, 'A rate must be above zero.', 'نرخ باید بیشتر از صفر باشد.'],
    ['clause', zero, 'A rate must be above zero', 'نرخ باید بیشتر از صفر باشد'],
    ['clause', verbatim('No route.'), 'No route', 'No route'],
    ['list', ['cash', codeWord('cash'), 'c'], 'cash, cash, c', 'cash، نقد و c'],
    ['andList', ['a', 'b', 'c'], 'a, b and c', 'a، b و c'],
    ['andList', ['a'], 'a', 'a'],
    ['andChain', ['a', 'b', 'c'], 'a and b and c', 'a، b و c'],
    ['sentences', [verbatim('A.'), verbatim('B.')], 'A. B.', 'A. B.'],
  ])('%s writes %j', (format, value, expected, expectedInPersian) => {
    const sample = `{{value, ${format}}}`;
    const said = phraseSchema.parse(JSON.parse(JSON.stringify({ key: 'sample', values: { value } })));
    expect(createWording('en', { ...english, sample }, englishStyle).say(said)).toBe(expected);
    expect(withoutIsolates(createWording('fa', { ...templates, sample }, style).say(said))).toBe(
      expectedInPersian,
    );
  });

  test('only a count of one takes the singular', () => {
    const sample = { days_one: 'a day', days_other: '{{count, number}} days' };
    expect(counted(createWording('en', sample, englishStyle))).toEqual(['0 days', 'a day', '2 days']);
    expect(counted(createWording('fa', sample, style))).toEqual(['۰ days', 'a day', '۲ days']);
  });

  test("a template's own figures take the reader's digits, but for an example to type", async () => {
    expect(persian.say(phrase('input.passwordBytes'))).toBe('باید حداکثر ۷۲ بایت باشد');
    expect(persian.say(phrase('input.month'))).toContain('2026-01');
    const inLatin = await wordingFor({ language: 'fa', calendar: 'gregory', digits: 'latn' });
    expect(inLatin.say(phrase('input.passwordBytes'))).toBe('باید حداکثر 72 بایت باشد');
  });
});

test('a phrase of another version falls back to the English that came with it', () => {
  const unknown = { key: 'later.thing', values: { id: 1 } };
  const others = [
    unknown,
    { key: 'constructor' },
    { key: 'input.invalid', values: { field: 'at', problem: unknown } },
    { key: 'input.tooLarge' },
    { key: 'input.tooLarge', values: { typed: money(1, USD) } },
  ];
  for (const said of others) expect(persian.say(phraseSchema.parse(said), 'As written')).toBe('As written');
  expect(persian.say(null, 'As written')).toBe('As written');
  expect(persian.say(verbatim('Added 10 GB to {{a}}'))).toBe('Added 10 GB to {{a}}');
});

test('codes are named in Persian, and unknown ones read as in English', () => {
  const codes = ['config_static_ip_sold', 'credit_limit', 'shoeSize'];
  expect(codes.map(englishWording.label)).toEqual(['Config static IP sold', 'Credit limit', 'Shoe size']);
  expect(codes.map(persian.label)).toEqual(['فروش IP ثابت', 'سقف اعتبار', 'Shoe size']);
  expect(codes.map(englishWording.word)).toEqual(codes);
  expect(['Seller', 'toString'].map(persian.group)).toEqual(['فروشنده', 'toString']);
});

test('a search finds keys by the words of their templates, and not by their placeholders', () => {
  expect(persian.keysWith('هزارگان')).toContain('input.badMarks');
  expect(englishWording.keysWith('THOUSANDS')).toContain('input.badMarks');
  expect(englishWording.keysWith('typed')).not.toContain('input.badMarks');
});

test('a refusal carries its phrase and its English', () => {
  const said = phrase('input.notNumber', { typed: 'x' });
  expect(() => parseAmount('x', 2)).toThrow(expect.objectContaining({ phrase: said }));
  expect(errorBody(new Refusal('invalid_input', said, 'amount'))).toEqual({
    code: 'invalid_input',
    message: '"x" is not a number.',
    phrase: said,
    field: 'amount',
  });
  expect(JSON.stringify(errorBody(new Error('/home/sam')))).not.toContain('sam');
});

test.each([
  [day, '1900-01-01', 'input.supportedYears'],
  [email, 'nobody', 'input.email'],
  [email, 7, 'input.email'],
  [z.int(), 'x', 'verbatim'],
])('a zod issue carries its phrase (%#)', (schema, value, key) => {
  const [issue] = z.object({ value: schema }).safeParse({ value }).error.issues;
  expect(phraseOfIssue(issue).key).toBe(key);
  expect(inEnglish(phraseOfIssue(issue))).toBe(issue.message);
});

test('a result checks its phrases to any depth, with a JSON schema that refers to nothing', () => {
  const view = z.object({ ...wordedShape('sentence'), ...wordedShape('error', 'nullable') });
  const said = phrase('input.invalid', { field: 'amount', problem: phrase('input.zero') });
  expect(view.parse({ ...worded('sentence', said), ...worded('error', null) })).toEqual({
    sentence: 'amount must not be zero.',
    sentencePhrase: said,
    error: null,
    errorPhrase: null,
  });
  expect(
    phraseSchema.safeParse({ key: 'a', values: { b: [{ key: 'c', values: { d: true } }] } }).success,
  ).toBe(false);
  expect(JSON.stringify(z.toJSONSchema(view))).not.toContain('$ref');
});

test("a parse's own error map can attach a phrase too", () => {
  const [issue] = z.object({ id: z.int() }).safeParse({}, { error: sayZero }).error.issues;
  expect(phraseOfIssue(issue)).toEqual(phrase('input.zero'));
});
