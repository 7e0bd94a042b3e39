import { isPostgres, runScript } from './dialect.ts';
import { migration } from './migration.ts';

// A search reads the rows themselves, so it needs neither this table nor the triggers that kept it.
export const plainSearch = migration(20, 'PlainSearch', async (runner) => {
  for (const trigger of ['config_text', 'customer_text', 'reseller_text']) {
    await runner.query(
      isPostgres(runner) ? `DROP FUNCTION IF EXISTS ${trigger} CASCADE` : `DROP TRIGGER IF EXISTS ${trigger}`,
    );
  }
  await runScript(runner, 'DROP TABLE IF EXISTS text_blocks');
});
