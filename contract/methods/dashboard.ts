import { z } from 'zod';
import { inCalendar } from '../calendars.ts';
import { id } from '../fields.ts';
import { query } from '../method.ts';

const attentionKind = z.enum([
  'other_copy',
  'wrongly_cut',
  'panel_down',
  'counters_fell',
  'to_bill',
  'failed_jobs',
  'waiting_jobs',
  'differences',
  'unreachable',
  'top_up_requests',
  'open_tickets',
  'answered_tickets',
  'suspended',
  'near_quota',
  'low_balance',
  'expiring',
]);

export const dashboardMethods = {
  'dashboard.get': query({
    summary: "Sum up the caller's subtree. For a reseller, income is what its subtree bought.",
    access: 'anyone',
    input: z.strictObject(inCalendar),
    output: z.object({
      totalIncome: z.int(),
      /** Less refunds and bonuses. */
      netIncome: z.int(),
      /** The last twelve months as `2026-03` or `1405-01`, oldest first. */
      months: z.array(z.object({ month: z.string(), total: z.int(), net: z.int() })),
      /** The sum of the wallets. */
      creditOutstanding: z.int(),
      receivables: z.int(),
      counts: z.object({
        panels: z.int(),
        plans: z.int(),
        resellers: z.int(),
        configs: z.int(),
        activeConfigs: z.int(),
      }),
      /** The caller's direct children, by their subtree's revenue. */
      topResellers: z.array(z.object({ id, name: z.string(), revenue: z.int() })),
      /** Most urgent first. `examples` names a few of the `count` panels, resellers, configs, tickets or requests. */
      attention: z.array(
        z.object({
          kind: attentionKind,
          count: z.int(),
          examples: z.array(z.object({ id, name: z.string() })),
        }),
      ),
    }),
  }),
};
