import type { Row } from '../../../contract/report-shape.ts';
import { inScope, ownedWithin } from '../../kernel/access/scope.ts';
import { withinDays } from '../../kernel/book/book.ts';
import { allOf, sql } from '../../platform/store/sql.ts';
import { DELIVERED } from '../../service/configs/config.ts';
import { column, summed, timesIn, coded } from './columns.ts';
import { betweenDays, idWindows, listed, type OpenReport } from './report.ts';

const BATCH_CONFIGS = 500;
const viewAll = 'subscribers.view_all';

const configColumns = [column('config'), column('reseller'), column('plan'), coded('status')];
const configCells = sql`c.username AS config, r.username AS reseller, plans.name AS plan, c.status`;
const namedConfigs = sql`
  configs c LEFT JOIN resellers r ON r.id = c.reseller_id LEFT JOIN plans ON plans.id = c.plan_id`;

/** Each config that had traffic in the period, under its present owner. */
export const usageReport: OpenReport = async (tx, read, filter) => {
  const owned = await ownedWithin(tx, sql`c.reseller_id`, filter.resellerId, viewAll);
  const lastId = await tx.db.number(sql`SELECT MAX(id) FROM configs`);
  async function* rows(): AsyncGenerator<Row> {
    for (const window of idWindows(lastId, BATCH_CONFIGS)) {
      yield* await read(({ db }) =>
        db.all<Row>(sql`
          SELECT ${configCells}, used.traffic FROM ${namedConfigs} JOIN (
            SELECT config_id, SUM(bytes) AS traffic FROM config_usage
            WHERE config_id ${window} AND ${betweenDays(filter)} GROUP BY config_id
          ) used ON used.config_id = c.id
          WHERE ${owned} ORDER BY c.id`),
      );
    }
  }
  return { columns: [...configColumns, summed('traffic', 'bytes')], rows: rows() };
};

/** As it was booked at the time. A parent's figure includes its children's, so there is no total. */
export const resellerUsageReport: OpenReport = async (tx, _read, filter) => {
  const owned = await ownedWithin(tx, sql`reseller_id`, filter.resellerId);
  const found = await tx.db.all<Row>(sql`
    SELECT r.username, r.name, parent.username AS parent, used.traffic, used.metered FROM (
      SELECT reseller_id, SUM(bytes) AS traffic, SUM(quota_bytes) AS metered FROM reseller_usage
      WHERE ${owned} AND ${betweenDays(filter)} GROUP BY reseller_id
    ) used JOIN resellers r ON r.id = used.reseller_id
      LEFT JOIN resellers parent ON parent.id = r.parent_id AND ${inScope(tx, sql`parent.id`)}
    ORDER BY r.path`);
  const names = [column('username'), column('name'), column('parent')];
  return listed([...names, column('traffic', 'bytes'), column('metered', 'bytes')], found);
};

const expiringColumns = [
  column('expires', 'time'),
  ...configColumns,
  column('customer'),
  summed('used', 'bytes'),
  column('limit', 'bytes'),
];

/** The soonest first. */
export const expiringReport: OpenReport = async (tx, read, filter) => {
  const where = allOf(
    await ownedWithin(tx, sql`c.reseller_id`, filter.resellerId, viewAll),
    sql`c.status IN ${DELIVERED}`,
    withinDays(tx.book, sql`c.expires_at`, filter),
  );
  const timeOf = timesIn(tx.book.zone);
  async function* rows(): AsyncGenerator<Row> {
    for (let after = { expiresAt: 0, id: 0 }; ;) {
      const next = sql`(c.expires_at, c.id) > (${after.expiresAt}, ${after.id})`;
      const batch = await read(({ db }) =>
        db.all<Row & typeof after>(sql`
          SELECT c.id, c.expires_at, ${configCells}, customers.name AS customer,
            c.used_bytes AS used, c.traffic_bytes AS "limit"
          FROM ${namedConfigs} LEFT JOIN customers ON customers.id = c.customer_id
          WHERE ${next} AND ${where} ORDER BY c.expires_at, c.id LIMIT ${BATCH_CONFIGS}`),
      );
      for (const { id, expiresAt, ...cells } of batch) {
        yield { expires: timeOf(expiresAt), ...cells };
        after = { id, expiresAt };
      }
      if (batch.length < BATCH_CONFIGS) return;
    }
  }
  return { columns: expiringColumns, rows: rows() };
};
