// Runs the named scenarios, or all. Each has a process of its own, so that none inherits another's heap.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { buildBooks, shelf, sizes, type Size } from './books.ts';
import { timed } from './measure.ts';

const folder = join(import.meta.dirname, 'scenarios');
const known = readdirSync(folder).map((file) => basename(file, '.ts'));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no scenario "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} x ${cpus()[0]?.model}, ${memory} GB, Node ${process.versions.node}`);
for (const size of Object.keys(sizes) as Size[]) {
  console.log(
    `The ${size} books are ready after ${Math.round((await timed(() => buildBooks(size))) / 1000)} s`,
  );
}
for (const name of wanted) {
  console.log(`\n# ${name}`);
  const env = { ...process.env, TALLYWIRE_BENCH_DIR: shelf };
  const { status } = spawnSync(process.execPath, [join(folder, `${name}.ts`)], { env, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
