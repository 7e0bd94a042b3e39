import { runScript } from './dialect.ts';
import { migration } from './migration.ts';

export const gatewayProxy = migration(21, 'GatewayProxy', (runner) =>
  runScript(runner, 'ALTER TABLE gateways ADD COLUMN sealed_proxy_url TEXT;'),
);
