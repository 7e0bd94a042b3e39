import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

const schema = `
ALTER TABLE configs ADD COLUMN static_ip TEXT;
CREATE UNIQUE INDEX configs_static_ip ON configs (static_ip) WHERE static_ip IS NOT NULL AND status <> 'deleted';

CREATE TABLE addons (
  id $ID,
  name TEXT NOT NULL,
  price BIGINT NOT NULL CHECK (price >= 0),
  reseller_price BIGINT CHECK (reseller_price >= 0),
  archived BOOLEAN NOT NULL
);

CREATE TABLE trials (
  config_id INTEGER PRIMARY KEY REFERENCES configs,
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  day TEXT NOT NULL
);
CREATE INDEX trials_day ON trials (day, reseller_id);
`;

export const extras = migration(3, 'Extras', (runner) => runScript(runner, schema));
