import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// A card has no state of its own: its hold, and the job that waits with that hold, tell it.
const schema = `
CREATE TABLE card_batches (
  id $ID,
  reseller_id INTEGER REFERENCES resellers,
  plan_id INTEGER NOT NULL REFERENCES plans,
  plan TEXT NOT NULL,
  quantity INTEGER NOT NULL CHECK (quantity > 0),
  unit_price BIGINT NOT NULL CHECK (unit_price >= 0),
  note TEXT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX card_batches_reseller ON card_batches (reseller_id);

CREATE TABLE cards (
  id $ID,
  batch_id INTEGER NOT NULL REFERENCES card_batches,
  hold_id INTEGER NOT NULL UNIQUE REFERENCES holds,
  code_hash TEXT NOT NULL UNIQUE,
  sealed_code TEXT NOT NULL
);
CREATE INDEX cards_batch ON cards (batch_id);
CREATE UNIQUE INDEX jobs_waiting_hold ON jobs (hold_id) WHERE state = 'waiting' AND hold_id IS NOT NULL;

CREATE TABLE customer_sales (
  id $ID,
  customer_id INTEGER NOT NULL REFERENCES customers,
  entry_id INTEGER NOT NULL UNIQUE REFERENCES entries,
  note TEXT NOT NULL
);
CREATE INDEX customer_sales_customer ON customer_sales (customer_id);
`;

export const cardsAndCustomers = migration(4, 'CardsAndCustomers', (runner) => runScript(runner, schema));
