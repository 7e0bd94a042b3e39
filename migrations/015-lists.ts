import type { QueryRunner } from 'typeorm';
import { BLOCK_ROWS, signatureOf } from '../main/store/signature.ts';
import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// An index for each order that a list offers. The columns after `id` let its filters skip the rows.
const schema = `
CREATE INDEX configs_by_username ON configs (username, id, status, reseller_id, customer_id, comment, static_ip)
  WHERE status <> 'deleted';
CREATE INDEX configs_by_status ON configs (status, id, reseller_id, panel_id, plan_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_usage ON configs (used_bytes, id, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_expiry ON configs (expires_at, id, status, reseller_id) WHERE status <> 'deleted';
CREATE INDEX configs_by_plan ON configs (plan_id, id, reseller_id) WHERE status <> 'deleted';
DROP INDEX configs_customer;
CREATE INDEX configs_customer ON configs (customer_id, status) WHERE customer_id IS NOT NULL;

CREATE INDEX customers_by_name ON customers (LOWER(name), id, reseller_id) WHERE deleted_at IS NULL;
CREATE INDEX customers_by_age ON customers (created_at, id, reseller_id) WHERE deleted_at IS NULL;
CREATE INDEX resellers_by_name ON resellers (LOWER(name), id);

CREATE INDEX entries_by_type ON entries (type, at, id);
CREATE INDEX postings_movements_by_amount ON postings ((0 - amount), id, reseller_id) WHERE counterparty IS NOT NULL;
CREATE INDEX postings_debts_by_amount ON postings (amount, id, reseller_id) WHERE account = 'receivable';

CREATE INDEX audit_by_time ON audit (at, id, reseller_id);
CREATE INDEX audit_by_actor ON audit (LOWER(actor), id, reseller_id);
CREATE INDEX audit_by_acted_as ON audit (LOWER(acted_as)) WHERE acted_as IS NOT NULL;
CREATE INDEX audit_by_reason ON audit (reason, id, reseller_id) WHERE reason IS NOT NULL;
CREATE INDEX audit_by_kind ON audit (target_type, id, reseller_id);

CREATE TABLE text_blocks (
  source TEXT NOT NULL,
  block INTEGER NOT NULL,
  bits TEXT NOT NULL,
  PRIMARY KEY (source, block)
);
`;

const wordsIn = {
  audit: (range: string) => `SELECT sentence AS words FROM audit WHERE id ${range}`,
  entries: (range: string) => `SELECT note AS words FROM entries WHERE id ${range}
    UNION ALL SELECT counterparty FROM postings WHERE entry_id ${range} AND counterparty IS NOT NULL`,
};

async function signBlocks(runner: QueryRunner): Promise<void> {
  for (const [source, select] of Object.entries(wordsIn)) {
    const [{ last }]: [{ last: number | null }] = await runner.query(`SELECT MAX(id) AS last FROM ${source}`);
    for (let block = 0; (block + 1) * BLOCK_ROWS <= (last ?? 0); block++) {
      const range = `BETWEEN ${block * BLOCK_ROWS + 1} AND ${(block + 1) * BLOCK_ROWS}`;
      const bits = signatureOf(await runner.query(select(range)));
      await runner.query(`INSERT INTO text_blocks VALUES ('${source}', ${block}, '${bits}')`);
    }
  }
}

export const lists = migration(15, 'Lists', async (runner) => {
  await runScript(runner, schema);
  await signBlocks(runner);
});
