import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

export const unknownUsers = migration(6, 'UnknownUsers', (runner) =>
  runScript(
    runner,
    `CREATE TABLE unknown_users (
      id $ID,
      panel_id INTEGER NOT NULL REFERENCES panels,
      username TEXT NOT NULL,
      identity TEXT NOT NULL,
      admin TEXT,
      note TEXT NOT NULL,
      state TEXT NOT NULL,
      limit_bytes BIGINT,
      expires_at BIGINT,
      ignored BOOLEAN NOT NULL,
      UNIQUE (panel_id, username)
    )`,
  ),
);
