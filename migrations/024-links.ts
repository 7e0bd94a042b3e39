import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

export const links = migration(24, 'Links', (runner) =>
  runScript(
    runner,
    `
CREATE TABLE panel_links (
  id $ID,
  panel_id INTEGER NOT NULL REFERENCES panels (id),
  reseller_id INTEGER NOT NULL REFERENCES resellers (id),
  tie TEXT NOT NULL,
  name TEXT NOT NULL,
  when_unpaid TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  started BOOLEAN NOT NULL,
  admin_counter BIGINT,
  admin_gap BIGINT NOT NULL,
  needs_baseline BOOLEAN NOT NULL,
  UNIQUE (panel_id, tie, name)
);

CREATE TABLE panel_sales (
  id $ID,
  kind TEXT NOT NULL,
  panel_id INTEGER NOT NULL REFERENCES panels (id),
  reseller_id INTEGER NOT NULL REFERENCES resellers (id),
  config_id INTEGER REFERENCES configs (id),
  earlier TEXT,
  later TEXT,
  bytes BIGINT,
  since BIGINT NOT NULL,
  seen_at BIGINT NOT NULL,
  change TEXT NOT NULL,
  doubt TEXT,
  state TEXT NOT NULL,
  entry_id INTEGER REFERENCES entries (id),
  CHECK ((state = 'charged') = (entry_id IS NOT NULL))
);
CREATE INDEX panel_sales_waiting ON panel_sales (change, id) WHERE state = 'waiting';
CREATE UNIQUE INDEX panel_sales_entry ON panel_sales (entry_id) WHERE entry_id IS NOT NULL;

ALTER TABLE homes ADD COLUMN admin TEXT;
ALTER TABLE homes ADD COLUMN link_id INTEGER REFERENCES panel_links (id);
ALTER TABLE homes ADD COLUMN marks TEXT;
ALTER TABLE homes ADD COLUMN fall TEXT;
CREATE INDEX homes_linked ON homes (link_id) WHERE link_id IS NOT NULL;
CREATE INDEX homes_fallen ON homes (panel_id) WHERE fall IS NOT NULL;

ALTER TABLE configs ADD COLUMN unpaid BOOLEAN NOT NULL DEFAULT FALSE;
CREATE INDEX configs_unpaid ON configs (id) WHERE unpaid;

ALTER TABLE unknown_users ADD COLUMN is_newcomer BOOLEAN NOT NULL DEFAULT FALSE`,
  ),
);
