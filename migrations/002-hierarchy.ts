import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

// Who gave an existing group is unknown, so it counts as the operator's.
const script = `
ALTER TABLE resellers ADD COLUMN given_groups TEXT NOT NULL DEFAULT '[]';
ALTER TABLE resellers ADD COLUMN purged_at BIGINT;
UPDATE resellers SET given_groups = '[{"setBy":0,"groupId":' || group_id || '}]' WHERE group_id IS NOT NULL;
`;

export const hierarchy = migration(2, 'Hierarchy', (runner) => runScript(runner, script));
