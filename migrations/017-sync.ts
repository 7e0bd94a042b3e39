import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// What each pass and each tick of the timer looks for, so that finding nothing reads nothing.
const schema = `
CREATE INDEX configs_on_panel ON configs (panel_id, id) WHERE on_panel;
CREATE INDEX configs_linkless ON configs (panel_id, id) WHERE on_panel AND subscription_url IS NULL;
CREATE INDEX configs_nearly_used ON configs (status, id, traffic_bytes) WHERE used_bytes * 5 >= traffic_bytes * 4;
CREATE INDEX resellers_with_quota ON resellers (path) WHERE quota_bytes IS NOT NULL OR quota_block IS NOT NULL;
CREATE INDEX unknown_users_in_order ON unknown_users (panel_id, id);
`;

export const sync = migration(17, 'Sync', (runner) => runScript(runner, schema));
