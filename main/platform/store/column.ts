import type { EntitySchemaColumnOptions } from 'typeorm';

type Kind = 'text' | 'number' | 'flag' | 'json';

/** TypeORM's options for one column, typed so that the compiler can match it to its field. */
class ColumnSpec<Holds extends Kind, Nullable extends boolean = false, Parsed = never> {
  /** For the compiler only. */
  declare readonly fits: { holds: Holds; nullable: Nullable; parsed: Parsed };
  readonly options: EntitySchemaColumnOptions;

  constructor(options: EntitySchemaColumnOptions) {
    this.options = options;
  }

  nullable(): ColumnSpec<Holds, true, Parsed> {
    return new ColumnSpec({ ...this.options, nullable: true });
  }

  primary(): ColumnSpec<Holds, Nullable, Parsed> {
    return new ColumnSpec({ ...this.options, primary: true });
  }

  unique(): ColumnSpec<Holds, Nullable, Parsed> {
    return new ColumnSpec({ ...this.options, unique: true });
  }

  /** The value as it is stored, so that of a JSON column is text. */
  default(stored: string | number | boolean): ColumnSpec<Holds, Nullable, Parsed> {
    return new ColumnSpec({ ...this.options, default: stored });
  }
}

type KindOf<Value> = [Value] extends [string]
  ? 'text'
  : [Value] extends [number]
    ? 'number'
    : [Value] extends [boolean]
      ? 'flag'
      : 'json';

/** A flag is read as true or false, so no column fits a field of `boolean | null`. */
export type ColumnFor<Value> = null extends Value
  ? ColumnSpec<Exclude<KindOf<NonNullable<Value>>, 'flag'>, true, Value>
  : ColumnSpec<KindOf<Value>, false, Value>;

type Parser<Value> = ((stored: unknown) => Value) | { parse(stored: unknown): Value };

/** `parser`, a zod schema or a function, checks each value that is read. It is not called for NULL. */
function json<Value = never>(parser?: Parser<Value>): ColumnSpec<'json', false, NoInfer<Value>> {
  if (!parser) return new ColumnSpec({ type: 'simple-json' });
  const from = typeof parser === 'function' ? parser : (stored: unknown) => parser.parse(stored);
  return new ColumnSpec({ type: 'simple-json', transformer: { from, to: (value: unknown) => value } });
}

/** Each is NOT NULL unless it is made `nullable()`. */
export const column = {
  /** A primary key that the database gives, and never gives twice. */
  id: (type: 'integer' | 'bigint' = 'integer') =>
    new ColumnSpec<'number'>({ type, primary: true, generated: 'increment' }),
  /** The id of a row of another table. It takes a name, as that table may belong to a higher layer. */
  reference: (table: string) => new ColumnSpec<'number'>({ type: 'integer', foreignKey: { target: table } }),
  text: () => new ColumnSpec<'text'>({ type: 'text' }),
  integer: () => new ColumnSpec<'number'>({ type: 'integer' }),
  /** For money, bytes and times. */
  bigint: () => new ColumnSpec<'number'>({ type: 'bigint' }),
  double: () => new ColumnSpec<'number'>({ type: 'double precision' }),
  flag: () => new ColumnSpec<'flag'>({ type: 'boolean' }),
  json,
};
