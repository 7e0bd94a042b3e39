import { isPostgres, runScript } from './dialect.ts';
import { migration } from './migration.ts';

// SQLite cannot change a CHECK, so `kind` is copied to a new column. The table and what refers to it stay.
const schema = `
ALTER TABLE resellers RENAME COLUMN kind TO old_kind;
ALTER TABLE resellers ADD COLUMN kind TEXT NOT NULL DEFAULT 'plan';
UPDATE resellers SET kind = old_kind;
ALTER TABLE resellers DROP COLUMN old_kind;

ALTER TABLE resellers ADD COLUMN price_per_allotted_gb BIGINT;
ALTER TABLE resellers ADD COLUMN price_per_gb BIGINT;
ALTER TABLE resellers ADD COLUMN unposted BIGINT NOT NULL DEFAULT 0 CHECK (unposted >= 0);
ALTER TABLE resellers ADD COLUMN cost_remainder BIGINT NOT NULL DEFAULT 0;
ALTER TABLE resellers ADD COLUMN overage_bytes BIGINT NOT NULL DEFAULT 0 CHECK (overage_bytes >= 0);

ALTER TABLE panels ADD COLUMN traffic_factor DOUBLE PRECISION NOT NULL DEFAULT 1;

CREATE TABLE priced_usage (
  reseller_id INTEGER NOT NULL REFERENCES resellers (id),
  day TEXT NOT NULL,
  price BIGINT NOT NULL,
  percent INTEGER NOT NULL,
  entry_id INTEGER NOT NULL,
  bytes BIGINT NOT NULL,
  cost BIGINT NOT NULL,
  PRIMARY KEY (reseller_id, day, price, percent, entry_id)
);
CREATE INDEX priced_usage_unposted ON priced_usage (reseller_id, day) WHERE entry_id = 0 AND cost > 0`;

export const metered = migration(23, 'Metered', async (runner) => {
  // This trigger of the accountant's copy names `kind`. The copy's next run puts it back.
  await runner.query(
    isPostgres(runner)
      ? 'DROP FUNCTION IF EXISTS push_resellers_update CASCADE'
      : 'DROP TRIGGER IF EXISTS push_resellers_update',
  );
  await runScript(runner, schema);
});
