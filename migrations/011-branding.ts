import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// The brand without a reseller is the business's own.
const schema = `
CREATE TABLE brands (
  id $ID,
  reseller_id INTEGER UNIQUE REFERENCES resellers,
  name TEXT NOT NULL,
  colour TEXT NOT NULL,
  phone TEXT NOT NULL,
  logo TEXT
);
CREATE TABLE portal_links (
  id $ID,
  config_id INTEGER NOT NULL UNIQUE REFERENCES configs,
  token_hash TEXT NOT NULL UNIQUE,
  sealed_token TEXT NOT NULL
);
`;

export const branding = migration(11, 'Branding', (runner) => runScript(runner, schema));
