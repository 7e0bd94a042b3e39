import type { FeatureHandlers } from '../core/handlers.ts';
import { inScope } from '../resellers/scope.ts';
import { sql, type Sql } from '../store/sql.ts';
import { listAudit } from './list.ts';

export const auditHandlers = {
  'audit.list': listAudit,

  'audit.facets': async (tx) => {
    const distinct = async (column: Sql) => {
      const rows = await tx.db.all<{ value: string }>(sql`
        SELECT DISTINCT ${column} AS value FROM audit
        WHERE ${column} IS NOT NULL AND ${inScope(tx, sql`reseller_id`)} ORDER BY 1`);
      return rows.map((row) => row.value);
    };
    return {
      actions: await distinct(sql`action`),
      targetTypes: await distinct(sql`target_type`),
      reasons: await distinct(sql`reason`),
    };
  },
} satisfies FeatureHandlers;
