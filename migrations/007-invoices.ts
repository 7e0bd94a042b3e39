import { makeAppendOnly, runScript } from './dialect.ts';
import { migration } from './migration.ts';

// Names are kept as they were at issue. The amount and the note are the entry's, which never changes.
const schema = `
CREATE TABLE invoices (
  id $ID,
  kind TEXT NOT NULL CHECK (kind IN ('invoice', 'receipt')),
  number INTEGER NOT NULL CHECK (number > 0),
  entry_id INTEGER NOT NULL REFERENCES entries,
  issuer TEXT NOT NULL,
  recipient TEXT NOT NULL,
  issued_at BIGINT NOT NULL,
  UNIQUE (kind, number),
  UNIQUE (entry_id, kind)
);
`;

export const invoices = migration(7, 'Invoices', async (runner) => {
  await runScript(runner, schema);
  await makeAppendOnly(runner, 'invoices');
});
