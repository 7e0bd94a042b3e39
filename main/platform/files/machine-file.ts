import { readFileSync } from 'node:fs';
import type { z } from 'zod';
import { writeDurably } from './durable-file.ts';

// What belongs to this machine and not to the books is kept in small JSON files in the data folder.

/** Undefined if the file is missing or unreadable. */
export function readMachineFile<Value>(file: string, shape: z.ZodType<Value>): Value | undefined {
  try {
    return shape.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

export function writeMachineFile(file: string, value: unknown): Promise<void> {
  return writeDurably(file, Buffer.from(`${JSON.stringify(value, null, 2)}\n`));
}
