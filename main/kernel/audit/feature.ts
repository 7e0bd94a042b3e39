import { sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { inScope } from '../access/scope.ts';
import type { Feature } from '../feature.ts';
import { listAudit } from './list.ts';

export const auditFeature = {
  handlers: {
    'audit.list': listAudit,

    'audit.facets': async (tx) => {
      const distinct = async (column: Sql) => {
        // Jumps from one distinct value to the next in the column's index, instead of scanning every row.
        const rows = await tx.db.all<{ value: string }>(sql`
        WITH RECURSIVE used (value) AS (
          SELECT MIN(${column}) FROM audit WHERE ${column} IS NOT NULL
          UNION ALL
          SELECT (SELECT MIN(${column}) FROM audit WHERE ${column} > used.value) FROM used WHERE value IS NOT NULL
        )
        SELECT value FROM used
        WHERE EXISTS (SELECT 1 FROM audit WHERE ${column} = used.value AND ${unindexed(inScope(tx, sql`reseller_id`))})
        ORDER BY 1`);
        return rows.map((row) => row.value);
      };
      return {
        actions: await distinct(sql`action`),
        targetTypes: await distinct(sql`target_type`),
        reasons: await distinct(sql`reason`),
      };
    },
  },
} satisfies Feature;
