import { makeAppendOnly, runScript } from './dialect.ts';
import { migration } from './migration.ts';

// Times are epoch milliseconds, days are dates in the book's zone, and a debit is positive.
const schema = `
CREATE TABLE book (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  uid TEXT NOT NULL,
  name TEXT NOT NULL,
  unit TEXT NOT NULL,
  decimals INTEGER NOT NULL,
  zone TEXT NOT NULL,
  settings TEXT NOT NULL,
  closed_through TEXT,
  last_entry TEXT NOT NULL,
  last_audit_row TEXT NOT NULL
);

CREATE TABLE permission_groups (
  id $ID,
  name TEXT NOT NULL UNIQUE,
  permissions TEXT NOT NULL
);

CREATE TABLE resellers (
  id $ID,
  parent_id INTEGER REFERENCES resellers,
  path TEXT NOT NULL,
  username TEXT NOT NULL,
  name TEXT NOT NULL,
  email TEXT NOT NULL,
  phone TEXT NOT NULL,
  password_hash TEXT,
  kind TEXT NOT NULL CHECK (kind IN ('plan', 'traffic')),
  group_id INTEGER REFERENCES permission_groups,
  username_prefix TEXT,
  allowed_ips TEXT NOT NULL,
  allowed_plan_ids TEXT,
  balance BIGINT NOT NULL,
  held BIGINT NOT NULL CHECK (held >= 0),
  owed BIGINT NOT NULL,
  spent BIGINT NOT NULL,
  credit_limit BIGINT NOT NULL CHECK (credit_limit >= 0),
  quota_bytes BIGINT,
  used_bytes BIGINT NOT NULL CHECK (used_bytes >= 0),
  cleared_bytes BIGINT NOT NULL,
  window_starts_at BIGINT,
  window_ends_at BIGINT,
  quota_block TEXT,
  may_oversell BOOLEAN NOT NULL,
  suspended_by INTEGER,
  deactivated_by INTEGER,
  last_sign_in_at BIGINT,
  created_at BIGINT NOT NULL,
  deleted_at BIGINT
);
CREATE UNIQUE INDEX resellers_username ON resellers (LOWER(username));
CREATE INDEX resellers_parent ON resellers (parent_id);
CREATE INDEX resellers_path ON resellers (path);

CREATE TABLE customers (
  id $ID,
  reseller_id INTEGER REFERENCES resellers,
  name TEXT NOT NULL,
  email TEXT NOT NULL,
  phone TEXT NOT NULL,
  note TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  deleted_at BIGINT
);
CREATE INDEX customers_reseller ON customers (reseller_id);

CREATE TABLE plans (
  id $ID,
  name TEXT NOT NULL,
  price BIGINT NOT NULL CHECK (price >= 0),
  days INTEGER,
  hours INTEGER,
  traffic_bytes BIGINT CHECK (traffic_bytes > 0),
  unlimited BOOLEAN NOT NULL,
  trial BOOLEAN NOT NULL,
  carry_over BOOLEAN NOT NULL,
  reset_price BIGINT NOT NULL,
  reseller_visible BOOLEAN NOT NULL,
  reseller_price BIGINT,
  reseller_discount_percent DOUBLE PRECISION,
  archived BOOLEAN NOT NULL
);

CREATE TABLE price_overrides (
  id $ID,
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  plan_id INTEGER NOT NULL REFERENCES plans,
  percent DOUBLE PRECISION,
  price BIGINT,
  UNIQUE (reseller_id, plan_id)
);

CREATE TABLE panels (
  id $ID,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  url TEXT NOT NULL,
  username TEXT NOT NULL,
  fingerprint TEXT,
  sealed_password TEXT NOT NULL,
  sealed_proxy_url TEXT,
  enforces_limits BOOLEAN NOT NULL,
  services TEXT NOT NULL,
  health TEXT NOT NULL,
  last_error TEXT,
  down_since BIGINT,
  version TEXT,
  last_sync_at BIGINT,
  removed_at BIGINT
);

CREATE TABLE panel_assignments (
  id $ID,
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  panel_id INTEGER NOT NULL REFERENCES panels,
  service_ids TEXT,
  assigned_by INTEGER NOT NULL,
  UNIQUE (reseller_id, panel_id)
);

CREATE TABLE orders (
  id $ID,
  reseller_id INTEGER REFERENCES resellers,
  plan_id INTEGER NOT NULL REFERENCES plans,
  panel_id INTEGER REFERENCES panels,
  quantity INTEGER NOT NULL CHECK (quantity > 0),
  unit_price BIGINT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX orders_reseller ON orders (reseller_id);

CREATE TABLE configs (
  id $ID,
  uid TEXT NOT NULL,
  username TEXT NOT NULL,
  reseller_id INTEGER REFERENCES resellers,
  customer_id INTEGER REFERENCES customers,
  panel_id INTEGER REFERENCES panels,
  plan_id INTEGER REFERENCES plans,
  order_id INTEGER REFERENCES orders,
  service_ids TEXT,
  comment TEXT NOT NULL,
  free_form BOOLEAN NOT NULL,
  trial BOOLEAN NOT NULL,
  status TEXT NOT NULL CHECK (status IN ('provisioning', 'active', 'disabled', 'expired', 'failed', 'deleted')),
  reasons TEXT NOT NULL,
  disabled_by INTEGER,
  starts_at BIGINT NOT NULL,
  expires_at BIGINT,
  traffic_bytes BIGINT CHECK (traffic_bytes > 0),
  paid BIGINT NOT NULL,
  used_bytes BIGINT NOT NULL CHECK (used_bytes >= 0),
  lifetime_bytes BIGINT NOT NULL,
  on_panel BOOLEAN NOT NULL,
  remote_identity TEXT,
  counter BIGINT,
  last_reading TEXT,
  confirmed TEXT,
  requested TEXT,
  differences TEXT,
  cut_by_panel BOOLEAN NOT NULL,
  subscription_url TEXT,
  created_at BIGINT NOT NULL
);
CREATE INDEX configs_reseller ON configs (reseller_id, status);
CREATE INDEX configs_panel ON configs (panel_id, on_panel, username);
CREATE INDEX configs_expiry ON configs (status, expires_at);
CREATE INDEX configs_order ON configs (order_id) WHERE order_id IS NOT NULL;
CREATE INDEX configs_customer ON configs (customer_id) WHERE customer_id IS NOT NULL;
CREATE INDEX configs_differing ON configs (panel_id) WHERE differences IS NOT NULL;

CREATE TABLE config_usage (
  config_id INTEGER NOT NULL REFERENCES configs,
  day TEXT NOT NULL,
  bytes BIGINT NOT NULL CHECK (bytes >= 0),
  PRIMARY KEY (config_id, day)
);

CREATE TABLE reseller_usage (
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  day TEXT NOT NULL,
  bytes BIGINT NOT NULL CHECK (bytes >= 0),
  quota_bytes BIGINT NOT NULL,
  PRIMARY KEY (reseller_id, day)
);

CREATE TABLE entries (
  id INTEGER PRIMARY KEY,
  type TEXT NOT NULL,
  at BIGINT NOT NULL,
  recorded_at BIGINT NOT NULL,
  amount BIGINT NOT NULL,
  note TEXT NOT NULL,
  paid_by TEXT,
  reseller_id INTEGER REFERENCES resellers,
  config_id INTEGER REFERENCES configs,
  plan_id INTEGER REFERENCES plans,
  reverses_id INTEGER REFERENCES entries,
  refunds_id INTEGER REFERENCES entries,
  hash TEXT NOT NULL
);
CREATE UNIQUE INDEX entries_reversed ON entries (reverses_id) WHERE reverses_id IS NOT NULL;
CREATE INDEX entries_refunded ON entries (refunds_id) WHERE refunds_id IS NOT NULL;
CREATE INDEX entries_config ON entries (config_id) WHERE config_id IS NOT NULL;

CREATE TABLE postings (
  id INTEGER PRIMARY KEY,
  entry_id INTEGER NOT NULL REFERENCES entries,
  account TEXT NOT NULL,
  reseller_id INTEGER REFERENCES resellers,
  amount BIGINT NOT NULL CHECK (amount > -1000000000000000 AND amount < 1000000000000000),
  at BIGINT NOT NULL,
  counterparty TEXT,
  CHECK ((account IN ('wallet', 'receivable')) = (reseller_id IS NOT NULL))
);
CREATE INDEX postings_entry ON postings (entry_id);
CREATE INDEX postings_reseller ON postings (reseller_id, account, at, id, amount) WHERE reseller_id IS NOT NULL;
CREATE INDEX postings_movements ON postings (at, id) WHERE counterparty IS NOT NULL;

CREATE TABLE account_days (
  account TEXT NOT NULL,
  day TEXT NOT NULL,
  amount BIGINT NOT NULL,
  PRIMARY KEY (account, day)
);

CREATE TABLE holds (
  id $ID,
  reseller_id INTEGER REFERENCES resellers,
  type TEXT NOT NULL,
  price BIGINT NOT NULL CHECK (price >= 0),
  note TEXT NOT NULL,
  config_id INTEGER REFERENCES configs,
  plan_id INTEGER REFERENCES plans,
  state TEXT NOT NULL CHECK (state IN ('held', 'posted', 'released')),
  entry_id INTEGER REFERENCES entries,
  created_at BIGINT NOT NULL,
  CHECK ((state = 'posted') = (entry_id IS NOT NULL))
);
CREATE INDEX holds_open ON holds (reseller_id) WHERE state = 'held';

CREATE TABLE jobs (
  id $ID,
  panel_id INTEGER NOT NULL REFERENCES panels,
  config_id INTEGER NOT NULL REFERENCES configs,
  kind TEXT NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('waiting', 'failed')),
  change TEXT,
  terms TEXT,
  new_username TEXT,
  hold_id INTEGER REFERENCES holds,
  announcements TEXT NOT NULL,
  sent BOOLEAN NOT NULL,
  cancelling BOOLEAN NOT NULL,
  attempts INTEGER NOT NULL,
  last_error TEXT,
  due_at BIGINT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX jobs_due ON jobs (panel_id, state, due_at, id);
CREATE INDEX jobs_config ON jobs (config_id, state);

CREATE TABLE audit (
  id INTEGER PRIMARY KEY,
  at BIGINT NOT NULL,
  actor TEXT NOT NULL,
  acted_as TEXT,
  address TEXT,
  action TEXT NOT NULL,
  target_type TEXT NOT NULL,
  target_id INTEGER,
  reseller_id INTEGER REFERENCES resellers,
  reason TEXT,
  sentence TEXT NOT NULL,
  meta TEXT NOT NULL,
  hash TEXT NOT NULL
);
CREATE INDEX audit_target ON audit (target_type, target_id);
CREATE INDEX audit_reseller ON audit (reseller_id);
CREATE INDEX audit_action ON audit (action);

CREATE TABLE requests (
  caller_id INTEGER NOT NULL,
  request_id TEXT NOT NULL,
  input_hash TEXT NOT NULL,
  result TEXT NOT NULL,
  PRIMARY KEY (caller_id, request_id)
);

CREATE TABLE api_keys (
  id $ID,
  reseller_id INTEGER REFERENCES resellers,
  name TEXT NOT NULL,
  hash TEXT NOT NULL UNIQUE,
  created_at BIGINT NOT NULL,
  revoked_at BIGINT
);
`;

export const books = migration(1, 'Books', async (runner) => {
  await runScript(runner, schema);
  for (const table of ['entries', 'postings', 'audit']) await makeAppendOnly(runner, table);
});
