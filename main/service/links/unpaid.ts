import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Baseline, Tx } from '../../kernel/tx.ts';
import { spendable } from '../../money/ledger/wallet.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs } from '../configs/config.ts';
import { enforce } from '../configs/enforce.ts';

/** Held credit does not count, as its purchase may still fail. */
export const isPastLimit = (reseller: Reseller) => spendable({ ...reseller, held: 0 }) < 0;

/** Whatever brought a wallet back within its limit, or ended the link's rule, its configs come back with it. */
export async function liftUnpaid(tx: Tx, before: Baseline): Promise<void> {
  if (tx.book.lastAuditRow.id === before.auditRow) return;
  const lifted = await tx.db.select(
    configs,
    sql`unpaid AND NOT EXISTS (
      SELECT 1 FROM homes h JOIN panel_links l ON l.id = h.link_id JOIN resellers r ON r.id = l.reseller_id
      WHERE h.config_id = configs.id AND h.present AND l.when_unpaid = 'cut' AND r.balance + r.credit_limit - r.unposted < 0)`,
  );
  if (lifted.length === 0) return;
  for (const config of lifted) await tx.db.update(configs, config, { unpaid: false });
  await enforce(tx, lifted);
}
