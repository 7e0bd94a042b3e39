import type { QueryRunner } from 'typeorm';
import { addTrigger, isPostgres, makeAppendOnly, runScript } from './dialect.ts';
import { migration } from './migration.ts';

// An index for each order that a list offers. The columns after `id` let its filters skip the rows.
// `at > 0` is always true: it keeps that index from the queries that name a type but have a better way in.
const schema = `
CREATE INDEX configs_by_username ON configs (username, id, status, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_status ON configs (status, id, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_usage ON configs (used_bytes, id, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_expiry ON configs (expires_at, id, status, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_plan ON configs (plan_id, id, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_panel ON configs (panel_id, status, reseller_id) WHERE status <> 'deleted';
DROP INDEX configs_customer;
CREATE INDEX configs_customer ON configs (customer_id, status) WHERE customer_id IS NOT NULL;

CREATE INDEX customers_by_name ON customers (LOWER(name), id, reseller_id) WHERE deleted_at IS NULL;
CREATE INDEX customers_by_age ON customers (created_at, id, reseller_id) WHERE deleted_at IS NULL;
CREATE INDEX resellers_by_name ON resellers (LOWER(name), id);

CREATE INDEX orders_by_age ON orders (created_at);
CREATE INDEX orders_by_quantity ON orders (quantity);
CREATE INDEX orders_by_total ON orders ((quantity * unit_price));

ALTER TABLE invoices ADD COLUMN reseller_id INTEGER;
ALTER TABLE invoices ADD COLUMN amount BIGINT NOT NULL DEFAULT 0;
CREATE INDEX invoices_by_reseller ON invoices (reseller_id, id, kind);
CREATE INDEX invoices_by_amount ON invoices (amount, id, reseller_id);
CREATE INDEX invoices_by_time ON invoices (issued_at, id, reseller_id);

CREATE INDEX entries_by_type ON entries (type, at, id) WHERE at > 0;
CREATE INDEX postings_movements_by_amount ON postings ((0 - amount), id, reseller_id) WHERE counterparty IS NOT NULL;
CREATE INDEX postings_debts_by_amount ON postings (amount, id, reseller_id) WHERE account = 'receivable';

DROP INDEX audit_action;
CREATE INDEX audit_action ON audit (action, id, reseller_id);
CREATE INDEX audit_by_time ON audit (at, id, reseller_id);
CREATE INDEX audit_by_actor ON audit (LOWER(actor), id, reseller_id);
CREATE INDEX audit_by_acted_as ON audit (LOWER(acted_as)) WHERE acted_as IS NOT NULL;
CREATE INDEX audit_by_reason ON audit (reason, id, reseller_id) WHERE reason IS NOT NULL;
CREATE INDEX audit_by_kind ON audit (target_type, id, reseller_id);

CREATE TABLE text_blocks (
  source TEXT NOT NULL,
  block INTEGER NOT NULL,
  version INTEGER NOT NULL,
  bits TEXT NOT NULL,
  PRIMARY KEY (source, block)
);
CREATE INDEX text_blocks_by_version ON text_blocks (source, version);
CREATE INDEX text_blocks_edited ON text_blocks (source, block) WHERE bits = '';
`;

/** An edit empties its block's signature, under a new version so that every process hears of it. */
const forgetText = (source: string) => `
  UPDATE text_blocks SET bits = '', version = (SELECT MAX(version) + 1 FROM text_blocks WHERE source = '${source}')
  WHERE source = '${source}' AND block = (NEW.id - 1) / 64 AND bits <> '';`;

/** An invoice repeats its entry's owner and amount, which never change, so that they can be indexed. */
async function fillInvoices(runner: QueryRunner): Promise<void> {
  await runScript(
    runner,
    isPostgres(runner)
      ? 'DROP FUNCTION keep_invoices CASCADE'
      : 'DROP TRIGGER invoices_no_update; DROP TRIGGER invoices_no_delete',
  );
  await runner.query(
    'UPDATE invoices SET (reseller_id, amount) = (SELECT reseller_id, amount FROM entries WHERE id = entry_id)',
  );
  await makeAppendOnly(runner, 'invoices');
}

export const lists = migration(15, 'Lists', async (runner) => {
  await runScript(runner, schema);
  await fillInvoices(runner);
  await addTrigger(
    runner,
    'config_text',
    'UPDATE OF username, comment, static_ip ON configs',
    forgetText('configs'),
  );
  await addTrigger(
    runner,
    'customer_text',
    'UPDATE OF name, email, phone, note ON customers',
    forgetText('customers'),
  );
});
