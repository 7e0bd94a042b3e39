import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { parsePostgresAddress } from '../../main/platform/store/postgres/address.ts';
import { withClient } from '../../main/platform/store/postgres/open.ts';

/** Set for the `postgres` project, whose tests all get a server. */
export const onPostgres = process.env.TALLYWIRE_TEST_STORE === 'postgres';

export const newSchemaUrl = () => `${inject('postgresUrl')}?schema=test_${randomBytes(6).toString('hex')}`;

export function queryPostgres(url: string, text: string) {
  return withClient(parsePostgresAddress(url), async (client) => (await client.query(text)).rows);
}

// Emptying a schema is far quicker than migrating a new one.
const emptied: string[] = [];

export const borrowSchema = () => emptied.pop() ?? newSchemaUrl();

export async function returnSchema(url: string) {
  await queryPostgres(
    url,
    `SET session_replication_role = replica;
    DO $$ DECLARE name text; BEGIN
      FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = current_schema AND tablename <> 'migrations' LOOP
        EXECUTE format('DELETE FROM %I', name);
      END LOOP;
      PERFORM setval(oid, 1, false) FROM pg_class WHERE relkind = 'S' AND relnamespace = current_schema::regnamespace;
    END $$`,
  );
  emptied.push(url);
}
