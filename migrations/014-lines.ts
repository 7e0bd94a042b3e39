import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

const schema = `
ALTER TABLE plans ADD COLUMN download_kbps INTEGER;
ALTER TABLE plans ADD COLUMN upload_kbps INTEGER;
ALTER TABLE configs ADD COLUMN download_kbps INTEGER;
ALTER TABLE configs ADD COLUMN upload_kbps INTEGER;
ALTER TABLE configs ADD COLUMN sealed_password TEXT;
ALTER TABLE configs ADD COLUMN connection_id TEXT;
ALTER TABLE configs ADD COLUMN online BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE configs ADD COLUMN address TEXT;
ALTER TABLE configs ADD COLUMN wan_check TEXT NOT NULL DEFAULT 'inherit';
ALTER TABLE configs ADD COLUMN pinged_at BIGINT NOT NULL DEFAULT 0;
ALTER TABLE configs ADD COLUMN unreachable BOOLEAN NOT NULL DEFAULT FALSE;
CREATE INDEX configs_unreachable ON configs (panel_id) WHERE unreachable;
ALTER TABLE resellers ADD COLUMN skips_wan_check BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE jobs ADD COLUMN static_ip TEXT;
`;

export const lines = migration(14, 'Lines', (runner) => runScript(runner, schema));
