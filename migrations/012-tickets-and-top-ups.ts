import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// An author and a decider are kept as names, which is all that a reseller may know of those above it.
const schema = `
CREATE TABLE tickets (
  id $ID,
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  source TEXT NOT NULL CHECK (source IN ('reseller', 'operator')),
  subject TEXT NOT NULL,
  status TEXT NOT NULL CHECK (status IN ('open', 'answered', 'closed')),
  created_at BIGINT NOT NULL,
  updated_at BIGINT NOT NULL
);
CREATE INDEX tickets_by_reseller ON tickets (reseller_id, status);
CREATE INDEX tickets_by_status ON tickets (status, updated_at);

CREATE TABLE ticket_messages (
  id $ID,
  ticket_id INTEGER NOT NULL REFERENCES tickets,
  author TEXT NOT NULL,
  from_above BOOLEAN NOT NULL,
  body TEXT NOT NULL,
  at BIGINT NOT NULL
);
CREATE INDEX ticket_messages_by_ticket ON ticket_messages (ticket_id, id);

CREATE TABLE top_up_requests (
  id $ID,
  reseller_id INTEGER NOT NULL REFERENCES resellers,
  amount BIGINT NOT NULL CHECK (amount > 0),
  note TEXT NOT NULL,
  status TEXT NOT NULL CHECK (status IN ('waiting', 'approved', 'declined', 'withdrawn')),
  entry_id INTEGER UNIQUE REFERENCES entries,
  decided_by TEXT,
  reason TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  decided_at BIGINT,
  CHECK ((status = 'approved') = (entry_id IS NOT NULL))
);
CREATE INDEX top_up_requests_by_reseller ON top_up_requests (reseller_id, status);
CREATE INDEX top_up_requests_by_status ON top_up_requests (status);
`;

export const ticketsAndTopUps = migration(12, 'TicketsAndTopUps', (runner) => runScript(runner, schema));
