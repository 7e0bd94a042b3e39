import type { DataSource } from 'typeorm';

export type EngineName = 'better-sqlite3' | 'sql.js';

/** One way of keeping a SQLite file. Both read and write the same format. */
export interface Engine {
  name: EngineName;
  dataSource: DataSource;
  /** Makes what was committed durable. If that fails, the commit is undone. */
  persist(): Promise<void>;
  /** Writes a whole, consistent copy of the books. */
  copyTo(file: string): Promise<void>;
}
