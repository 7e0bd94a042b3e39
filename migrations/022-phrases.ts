import type { QueryRunner } from 'typeorm';
import { isPostgres, runScript } from './dialect.ts';
import { migration } from './migration.ts';

const verbatim = (text: string) => ({ key: 'verbatim', values: { text } });

async function rewrite(
  runner: QueryRunner,
  table: string,
  column: string,
  change: (text: string) => unknown,
) {
  const rows: { id: number; text: string }[] = await runner.query(
    `SELECT id, ${column} AS text FROM ${table} WHERE ${column} IS NOT NULL`,
  );
  const slots = isPostgres(runner) ? '$1 WHERE id = $2' : '? WHERE id = ?';
  for (const { id, text } of rows) {
    await runner.query(`UPDATE ${table} SET ${column} = ${slots}`, [JSON.stringify(change(text)), id]);
  }
}

// What the core says is stored as a key with values. Text that is there already stays as it was written.
export const phrases = migration(22, 'Phrases', async (runner) => {
  await runScript(
    runner,
    `ALTER TABLE audit ADD COLUMN sentence_phrase TEXT;
    ALTER TABLE entries ADD COLUMN note_phrase TEXT;
    ALTER TABLE holds ADD COLUMN note_phrase TEXT`,
  );
  for (const table of ['panels', 'jobs', 'messages', 'push_target']) {
    await rewrite(runner, table, 'last_error', verbatim);
  }
  await rewrite(runner, 'job_endings', 'message', verbatim);
  await rewrite(runner, 'jobs', 'announcements', (text) =>
    JSON.parse(text).map((each: { sentence: string }) => ({ ...each, sentence: verbatim(each.sentence) })),
  );
});
