import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { shippedFontFiles } from './main/office/reports/files/fonts.ts';

const typeorm: { peerDependencies: object } = createRequire(import.meta.url)(
  './node_modules/typeorm/package.json',
);

/** Native code and WebAssembly stay packages. TypeORM's other drivers are never loaded. */
const packages = [
  'sql.js',
  'better-sqlite3',
  'keytar',
  ...Object.keys(typeorm.peerDependencies).filter((name) => name !== 'pg'),
];
const external = [
  ...packages.map((name) => new RegExp(`^${name}(/|$)`)),
  /^(expo-sqlite|react-native-sqlite-storage)$/,
];

// A sandboxed preload must be CommonJS. Chunks stay beside the entries, where main/app/paths.ts expects them.
const output = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
  dynamicImportInCjs: false,
} as const;

/** Bundled libraries' licences ship beside them. */
const license = { fileName: 'LICENSES.md' };

const pdfData: Plugin = {
  name: 'pdf-data',
  // The text shaper reads its table by a file: URL, which old Electron cannot do inside an archive.
  load(id) {
    if (!id.endsWith('binaryTrie.node.js')) return null;
    const table = readFileSync('node_modules/unicode-properties/data.trie', 'base64');
    return `export const getBinaryTrie = () => Buffer.from('${table}', 'base64');`;
  },
  generateBundle() {
    for (const file of shippedFontFiles) {
      const source = readFileSync(`node_modules/${file}`);
      this.emitFile({ type: 'asset', fileName: `fonts/${file}`, source });
    }
  },
};

export default defineConfig({
  main: {
    plugins: [pdfData],
    build: {
      target: 'node18',
      license,
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          cli: 'main/shells/cli/main.ts',
          desktop: 'main/shells/desktop/main.ts',
          'backup-worker': 'main/app/backups/backup-worker.ts',
        },
        external,
        output: {
          ...output,
          // TypeORM tells migrations apart by their class names.
          keepNames: true,
          // Each thread keeps the source in memory, at two bytes a character unless all of them are ASCII.
          comments: false,
          minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
        },
      },
    },
  },
  preload: {
    build: { externalizeDeps: false, rolldownOptions: { input: { preload: 'preload/preload.ts' }, output } },
  },
  renderer: {
    root: 'renderer',
    plugins: [react()],
    build: {
      target: 'chrome114',
      license,
      minify: true,
      // The screens load from this machine.
      chunkSizeWarningLimit: 2000,
      // The page's policy allows no font from a data: address.
      assetsInlineLimit: 0,
      rolldownOptions: { input: { index: 'renderer/index.html', customer: 'renderer/customer.html' } },
    },
  },
});
