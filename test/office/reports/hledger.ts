import { execFileSync } from 'node:child_process';
import { needs } from '../../support/needs.ts';

export const program = needs('hledger', 'apt install hledger');

export const hledger = (journal: string, ...args: string[]) =>
  execFileSync(program, ['--file', '-', ...args], {
    input: journal,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
