import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Host } from '../../main/app/host/host.ts';
import { testEnvironment } from './command-line.ts';

export const setup = { name: 'Sample Net', unit: 'USD', decimals: 2, zone: 'UTC' };

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tallywire-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchHost(folder = scratchFolder(), role: 'app' | 'command' = 'app') {
  vi.stubEnv('TALLYWIRE_SECRET_KEY', testEnvironment.TALLYWIRE_SECRET_KEY);
  const host = new Host({ folder, role, warn: vi.fn() });
  onTestFinished(() => host.close());
  return host;
}
