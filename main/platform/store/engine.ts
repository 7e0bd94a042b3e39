import type { DataSource } from 'typeorm';
import type { Sql, SqlValue } from './sql.ts';

export type EngineName = 'better-sqlite3' | 'sql.js';

export interface Records {
  /** The same array each time for one statement, where the engine keeps statements. */
  columns: readonly string[];
  rows: SqlValue[][];
}

export type Execute = (statement: Sql) => Records | Promise<Records>;

/** One way of keeping a SQLite file. Both read and write the same format. */
export interface Engine {
  name: EngineName;
  /** TypeORM opens the connection and migrates it. */
  dataSource: DataSource;
  /** Runs on TypeORM's connection, with prepared statements and without its bookkeeping for each query. */
  execute: Execute;
  /** Makes what was committed durable. If that fails, the commit is undone. */
  persist(): Promise<void>;
  /** Writes a whole, consistent copy of the books. */
  copyTo(file: string): Promise<void>;
}
