import type { MigrationInterface, QueryRunner } from 'typeorm';

const FIRST_TIMESTAMP = 1_790_000_000_000;

/** A numbered step forward. The way back is the copy taken before an upgrade. */
export function migration(number: number, title: string, up: (runner: QueryRunner) => Promise<void>) {
  return class implements MigrationInterface {
    // TypeORM orders migrations by the timestamp that ends their name.
    name = `${title}${FIRST_TIMESTAMP + number}`;
    up = up;
    down = () => Promise.reject(new Error('Books are never migrated down.'));
  };
}
