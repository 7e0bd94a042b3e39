// Finds the text that the core's source can write, with `{}` for each part that is filled in.
import { globSync, readFileSync } from 'node:fs';
import { parseAst } from 'vite';

/** Text in these never reaches a screen, or is sample data, or has a translation of its own. */
const OTHER_READERS = [
  /^main\/(cli|demo)\//,
  /^main\/desktop\/strings/,
  /^main\/api\/openapi/,
  /^main\/reports\/journal/,
  /^main\/imports\/fields/,
  /^main\/host\/(scrub|headers)/,
  /^contract\/(persian\/|translator)/,
];

const nameOf = (node) => (node?.type === 'MemberExpression' ? node.property.name : node?.name);
const COMPARING = ['includes', 'startsWith', 'endsWith'];
/** Here an error's message becomes the cause in a refusal. */
const QUOTES_ERRORS = /^main\/(panels|messages)\//;

/** SQL, the API's own documentation, the log, programming errors, and other programs' text that is compared. */
function isForNoScreen(node, file: string): boolean {
  if (/^(Import|TS(?!As|Satisfies|NonNull)|TaggedTemplate)/.test(node.type)) return true;
  if (node.type === 'Property') return node.key.name === 'summary';
  if (node.type === 'NewExpression') return node.callee.name === 'Error' && !QUOTES_ERRORS.test(file);
  if (node.type === 'BinaryExpression') return ['===', '!=='].includes(node.operator);
  if (node.type !== 'CallExpression') return false;
  return /^#?log$/.test(nameOf(node.callee.object) ?? '') || COMPARING.includes(nameOf(node.callee));
}

const joined = (parts: string[][]) =>
  parts.reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => start + end)), ['']);

/** Constants that hold a piece of a sentence, which is read as part of each sentence that uses it. */
function piecesIn(block) {
  const declared = block.body.flatMap((each) => (each.kind === 'const' ? each.declarations : []));
  return declared.filter(({ init }) => ['ConditionalExpression', 'TemplateLiteral'].includes(init?.type));
}

function textsIn(file: string, code: string): string[] {
  const texts: string[] = [];

  /** Every text that an expression can give. */
  function variants(node, pieces: Map<string, unknown>): string[] {
    const of = (child) => variants(child, pieces);
    if (node.type === 'Literal' && typeof node.value === 'string') return [node.value];
    if (node.type === 'Identifier' && pieces.has(node.name)) return of(pieces.get(node.name));
    if (node.type === 'BinaryExpression' && node.operator === '+')
      return joined([of(node.left), of(node.right)]).map((text) => (text === '{}{}' ? '{}' : text));
    if (node.type === 'ConditionalExpression')
      return [...new Set([...of(node.consequent), ...of(node.alternate)])];
    if (node.type === 'LogicalExpression') {
      return [...new Set([...(node.operator === '&&' ? [''] : of(node.left)), ...of(node.right)])].filter(
        (text) => text !== '' || node.operator !== '||',
      );
    }
    if (node.type === 'TemplateLiteral') {
      const slots = node.expressions.map(of);
      return joined(node.quasis.flatMap(({ value }, index) => [[value.cooked], slots[index] ?? ['']]));
    }
    visitChildren(node, pieces);
    return ['{}'];
  }

  function visitChildren(node, outer: Map<string, unknown>): void {
    if (isForNoScreen(node, file)) return;
    if (node.type === 'VariableDeclarator' && outer.get(node.id.name) === node.init) return;
    const pieces = new Map(outer);
    for (const { name } of node.params ?? []) pieces.delete(name);
    if (node.type === 'BlockStatement') for (const { id, init } of piecesIn(node)) pieces.set(id.name, init);
    for (const [field, value] of Object.entries(node)) {
      if (['key', 'property', 'id', 'params'].includes(field)) continue;
      for (const child of [value].flat()) if (child?.type) texts.push(...variants(child, pieces));
    }
  }

  visitChildren(parseAst(code, { lang: 'ts' }), new Map());
  return texts;
}

export const sources = globSync('{main,contract}/**/*.ts')
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => !OTHER_READERS.some((pattern) => pattern.test(file)))
  .map((file) => ({ file, code: readFileSync(file, 'utf8') }));

/** Each text, with a file that writes it. */
export const written = new Map(
  sources.flatMap(({ file, code }) => textsIn(file, code).map((text) => [text, file])),
);

const WORDS = /[A-Za-z]{2}[,.:]? ["({A-Za-z]|[}\d]"?[,.:]? \(?[a-z]{2}|^[A-Z][a-z-]+$/;
const SQL_OR_MARKUP =
  /\b(SELECT|UPDATE|INSERT|DELETE|CREATE|DROP|PRAGMA|BEGIN|SET|AS|ON|AND|FROM|WHERE|ALTER|OVER|LIKE)\b|require\(|<[?/\w]/;

export const isProse = (text: string) => WORDS.test(text) && !SQL_OR_MARKUP.test(text);
