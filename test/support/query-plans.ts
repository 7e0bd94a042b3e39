import { assert, vi } from 'vitest';
import { sql } from '../../main/platform/store/sql.ts';
import { SqliteStore } from '../../main/platform/store/sqlite-store.ts';
import type { TestApp } from './app.ts';

export interface Step {
  parent: number;
  detail: string;
}

/** Runs `work`, and gives SQLite's plan for each statement that it sent, by the statement's text. */
export async function plansOf(app: TestApp, work: () => Promise<unknown>): Promise<Map<string, Step[]>> {
  const { store } = app.core;
  assert(store instanceof SqliteStore);
  const spy = vi.spyOn(store.engine, 'execute');
  await work();
  const sent = new Map(spy.mock.calls.map(([statement]) => [statement.text, statement]));
  spy.mockRestore();

  const plans = new Map<string, Step[]>();
  for (const [text, statement] of sent) {
    if (!/^\s*(SELECT|WITH|INSERT|UPDATE|DELETE)/.test(text)) continue;
    plans.set(text, await store.read((db) => db.all<Step>(sql`EXPLAIN QUERY PLAN ${statement}`)));
  }
  return plans;
}

export async function stepsOf(app: TestApp, work: () => Promise<unknown>): Promise<string[]> {
  return [...(await plansOf(app, work)).values()].flat().map(({ detail }) => detail);
}
