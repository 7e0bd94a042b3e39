import { addTrigger, runScript } from './dialect.ts';
import { migration } from './migration.ts';

const isLive = (row: string) => `(${row}.status NOT IN ('failed', 'deleted'))`;

const schema = `
ALTER TABLE customers ADD COLUMN live_configs INTEGER NOT NULL DEFAULT 0;
ALTER TABLE panels ADD COLUMN live_configs INTEGER NOT NULL DEFAULT 0;
UPDATE customers SET live_configs = (SELECT COUNT(*) FROM configs c WHERE customer_id = customers.id AND ${isLive('c')});
UPDATE panels SET live_configs = (
  SELECT COUNT(*) FROM configs WHERE panel_id = panels.id AND status <> 'deleted' AND status <> 'failed'
);
CREATE INDEX customers_by_configs ON customers (live_configs, id, reseller_id) WHERE deleted_at IS NULL;

DROP INDEX customers_reseller;
CREATE INDEX customers_reseller ON customers (reseller_id, deleted_at);
DROP INDEX configs_reseller;
CREATE INDEX configs_reseller ON configs (reseller_id, status, panel_id, plan_id, expires_at);
CREATE INDEX invoices_by_reseller_and_time ON invoices (reseller_id, issued_at);
CREATE INDEX orders_plan ON orders (plan_id);

CREATE INDEX resellers_by_age ON resellers (created_at, id);
CREATE INDEX resellers_by_sign_in ON resellers (COALESCE(last_sign_in_at, 0), id);
CREATE INDEX resellers_deleted ON resellers (path, id) WHERE deleted_at IS NOT NULL;
CREATE INDEX resellers_with_groups ON resellers (id) WHERE given_groups <> '[]';
`;

const countConfig = (row: 'OLD' | 'NEW', sign: '+' | '-') => `
  UPDATE customers SET live_configs = live_configs ${sign} 1 WHERE id = ${row}.customer_id AND ${isLive(row)};
  UPDATE panels SET live_configs = live_configs ${sign} 1 WHERE id = ${row}.panel_id AND ${isLive(row)};`;

/** Switching a config on or off, as a sync does, changes no count. */
const changesCount = `${isLive('OLD')} <> ${isLive('NEW')}
  OR COALESCE(OLD.customer_id, 0) <> COALESCE(NEW.customer_id, 0) OR COALESCE(OLD.panel_id, 0) <> COALESCE(NEW.panel_id, 0)`;

const forgetText = `
  UPDATE text_blocks SET bits = '', version = (SELECT MAX(version) + 1 FROM text_blocks WHERE source = 'resellers')
  WHERE source = 'resellers' AND block = (NEW.id - 1) / 64 AND bits <> '';`;

export const counts = migration(18, 'Counts', async (runner) => {
  await runScript(runner, schema);
  await addTrigger(runner, 'add_live_config', 'INSERT ON configs', countConfig('NEW', '+'));
  await addTrigger(
    runner,
    'move_live_config',
    'UPDATE OF status, customer_id, panel_id ON configs',
    countConfig('OLD', '-') + countConfig('NEW', '+'),
    changesCount,
  );
  await addTrigger(
    runner,
    'reseller_text',
    'UPDATE OF username, name, email, phone ON resellers',
    forgetText,
  );
});
