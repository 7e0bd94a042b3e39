import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// A sign-in without a reseller is the operator's.
const schema = `
CREATE TABLE sign_ins (
  id $ID,
  reseller_id INTEGER REFERENCES resellers,
  hash TEXT NOT NULL UNIQUE,
  address TEXT,
  created_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);
CREATE INDEX sign_ins_by_reseller ON sign_ins (reseller_id);

CREATE TABLE reset_links (
  id $ID,
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  hash TEXT NOT NULL UNIQUE,
  expires_at BIGINT NOT NULL
);

CREATE TABLE operator_account (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  password_hash TEXT,
  last_sign_in_at BIGINT
);
`;

export const signIns = migration(9, 'SignIns', (runner) => runScript(runner, schema));
