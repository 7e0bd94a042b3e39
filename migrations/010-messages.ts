import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

const schema = `
CREATE TABLE gateways (
  id $ID,
  reseller_id INTEGER REFERENCES resellers (id),
  channel TEXT NOT NULL,
  kind TEXT NOT NULL,
  enabled BOOLEAN NOT NULL,
  address TEXT NOT NULL,
  account TEXT NOT NULL,
  smtp TEXT,
  sealed_secret TEXT,
  next_update_id BIGINT NOT NULL
);
CREATE UNIQUE INDEX gateways_owner ON gateways (channel, (COALESCE(reseller_id, 0)));

CREATE TABLE webhooks (
  id $ID,
  reseller_id INTEGER REFERENCES resellers (id),
  name TEXT NOT NULL,
  url TEXT NOT NULL,
  events TEXT NOT NULL,
  enabled BOOLEAN NOT NULL,
  sealed_secret TEXT NOT NULL
);

CREATE TABLE messages (
  id $ID,
  reference TEXT NOT NULL,
  channel TEXT NOT NULL,
  sender_id INTEGER NOT NULL,
  topic TEXT NOT NULL,
  reseller_id INTEGER REFERENCES resellers (id),
  customer_id INTEGER REFERENCES customers (id),
  occasion_id INTEGER,
  recipient TEXT NOT NULL,
  recipient_name TEXT NOT NULL,
  subject TEXT NOT NULL,
  body TEXT,
  sealed_body TEXT,
  state TEXT NOT NULL,
  in_doubt BOOLEAN NOT NULL,
  attempts INTEGER NOT NULL,
  last_error TEXT,
  due_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX messages_due ON messages (state, channel, sender_id, due_at);
CREATE INDEX messages_reseller ON messages (reseller_id);
CREATE INDEX messages_created ON messages (created_at);

CREATE TABLE notice_rules (
  id $ID,
  kind TEXT NOT NULL UNIQUE,
  enabled BOOLEAN NOT NULL,
  channels TEXT NOT NULL,
  to_reseller BOOLEAN NOT NULL,
  to_customer BOOLEAN NOT NULL,
  days_before INTEGER NOT NULL,
  subject TEXT NOT NULL,
  body TEXT NOT NULL
);

CREATE TABLE notice_occasions (
  id $ID,
  watch TEXT NOT NULL,
  target_id INTEGER NOT NULL,
  terms TEXT NOT NULL
);
CREATE UNIQUE INDEX notice_occasions_target ON notice_occasions (watch, target_id);

CREATE TABLE telegram_chats (
  id $ID,
  reseller_id INTEGER REFERENCES resellers (id),
  customer_id INTEGER UNIQUE REFERENCES customers (id),
  chat_id TEXT,
  code_hash TEXT,
  code_expires_at BIGINT
);
CREATE UNIQUE INDEX telegram_chats_reseller ON telegram_chats (reseller_id) WHERE customer_id IS NULL;
`;

export const messages = migration(10, 'Messages', (runner) => runScript(runner, schema));
