import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

export const metered = migration(23, 'Metered', (runner) =>
  runScript(runner, 'ALTER TABLE resellers ADD COLUMN price_per_allotted_gb BIGINT'),
);
