import type { ConfigMark } from '../../../contract/methods/configs.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { differsIn, withHome, without, type Home } from '../homes/home.ts';
import type { Job } from '../outbox/job.ts';
import type { Config } from './config.ts';

export function marksOf(config: Config, home: Home | undefined, jobs: Job[]): ConfigMark[] {
  if (config.status === 'deleted') return [];
  const differences = home?.differences ?? null;
  const found = [
    differences?.missing && 'missing',
    differences?.off && 'off',
    differences?.on && 'on',
    home?.cut && 'cut',
    without(differences, 'missing', 'off', 'on') && 'different',
    jobs.some(({ state }) => state === 'failed') && 'refused',
    config.planId === null && !config.freeForm && 'no_plan',
  ] as const;
  return found.flatMap((mark) => mark || []);
}

/** The same, as conditions on `configs`. */
export const hasMark: Record<ConfigMark, Sql> = {
  missing: withHome(differsIn('missing')),
  off: withHome(differsIn('off')),
  on: withHome(differsIn('on')),
  cut: withHome(sql`cut`),
  different: withHome(
    sql`differences IS NOT NULL AND differences NOT IN ${['{"missing":true}', '{"off":true}', '{"on":true}']}`,
  ),
  refused: sql`id IN (SELECT config_id FROM jobs WHERE state = 'failed')`,
  no_plan: sql`id IN (SELECT id FROM configs WHERE plan_id IS NULL AND NOT free_form)`,
};
