// npm runs this after an install in a clone, before packing, and twice for an install from a git URL.
// It is JavaScript because it must run on Node 20 before anything is installed.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { env } = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';

function npm(...args) {
  const here = ['--global=false', '--location=project', `--prefix=${process.cwd()}`];
  execFileSync(process.execPath, [env.npm_execpath, ...here, ...args], { stdio: ['ignore', 2, 2] });
}

/**
 * To prepare a git URL, npm starts a second npm in a temporary clone, which inherits `--global`. That one sets
 * aside the folder that the first is filling, and links the clone there. Both would be deleted when it ends.
 */
function restoreGlobalFolder() {
  const modules = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
  );
  const installed = join(modules, env.npm_package_name);
  const setAside = readdirSync(modules).find((name) => name.startsWith(`.${env.npm_package_name}-`));
  if (!setAside || !lstatSync(installed).isSymbolicLink()) return;
  unlinkSync(installed);
  renameSync(join(modules, setAside), installed);
}

// What follows `npm ci` builds for itself, and so does `npm pack`.
if (env.npm_command !== 'ci' && !existsSync('out')) {
  if (isGlobal && process.cwd().includes('git-clone')) restoreGlobalFolder();
  // A global install has fetched none of the build's tools.
  if (isGlobal && !existsSync('node_modules/electron-vite')) npm('ci', '--include=dev');
  npm('run', 'build');
}
