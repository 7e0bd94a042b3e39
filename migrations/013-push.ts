import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// The triggers that fill push_changes are made by the first export, so other books pay nothing for them.
const schema = `
CREATE TABLE push_target (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  sealed_url TEXT NOT NULL,
  label TEXT NOT NULL,
  every_minutes INTEGER NOT NULL,
  reached TEXT,
  tried_at BIGINT,
  exported_at BIGINT,
  last_error TEXT,
  disagrees BOOLEAN NOT NULL
);

CREATE TABLE push_changes (
  id $ID,
  row_id INTEGER NOT NULL,
  day TEXT NOT NULL,
  table_name TEXT NOT NULL,
  UNIQUE (row_id, day, table_name)
);

CREATE TABLE push_marks (
  copy_id TEXT NOT NULL,
  mark TEXT NOT NULL,
  PRIMARY KEY (copy_id, mark)
);
`;

// The record of changes is renumbered at each change, and so outgrows 32 bits.
export const push = migration(13, 'Push', async (runner) => {
  await runScript(runner, schema);
  if (runner.dataSource.options.type === 'postgres')
    await runner.query('ALTER TABLE push_changes ALTER id TYPE BIGINT');
});
