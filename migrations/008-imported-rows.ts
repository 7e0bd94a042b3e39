import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// Hashes only, so that erasing a customer's contact details leaves no copy of them here.
const schema = `
CREATE TABLE imported_rows (
  id $ID,
  kind TEXT NOT NULL,
  identity_hash TEXT NOT NULL,
  detail_hash TEXT NOT NULL
);
CREATE INDEX imported_rows_kind ON imported_rows (kind);
`;

export const importedRows = migration(8, 'ImportedRows', (runner) => runScript(runner, schema));
