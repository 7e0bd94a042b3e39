import Module from 'node:module';
import { join } from 'node:path';
import { systemFolders } from '../paths.ts';

/** Node 22.8 and later keep the compiled code of what is loaded from here on, for a quicker next start. */
export function cacheCompiledCode(): void {
  // Not the default folder, in the shared temporary one, where another user could leave code for us to run.
  if ('enableCompileCache' in Module) Module.enableCompileCache(join(systemFolders.cache, 'compiled'));
}
