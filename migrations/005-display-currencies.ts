import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

export const displayCurrencies = migration(5, 'DisplayCurrencies', (runner) =>
  runScript(
    runner,
    `CREATE TABLE display_currencies (
      id $ID,
      reseller_id INTEGER NOT NULL UNIQUE REFERENCES resellers,
      unit TEXT NOT NULL,
      decimals INTEGER NOT NULL,
      rate TEXT NOT NULL,
      inverse BOOLEAN NOT NULL
    );
    CREATE INDEX postings_debts ON postings (at, id) WHERE account = 'receivable'`,
  ),
);
