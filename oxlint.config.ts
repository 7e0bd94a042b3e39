import { defineConfig } from 'oxlint';
/** Lowest first. A layer imports only itself and those before it, types included. */
const layers = {
  main: ['platform', 'panels', 'kernel', 'money', 'service', 'trade', 'office', 'app', 'shells'],
  renderer: ['base', 'features', 'pages', 'shells'],
};

const inFolders = (...names: string[]) => names.map((name) => `**/${name}/**`);

const contractOnly = {
  group: [...inFolders('main', 'migrations', 'preload', 'renderer', 'test'), 'electron', 'node:*'],
  message: 'This runs in a page, and of our other code knows only the contract.',
};
const outsideMain = {
  group: inFolders('preload', 'renderer', 'test'),
  message: 'Share code through the contract.',
};
const electron = { group: ['electron', 'electron/*'], message: 'Only main/shells/desktop imports Electron.' };

type Ban = typeof electron;

/** A later override replaces the bans of an earlier one, so each names all that hold for its files. */
const banning = (folder: string, ...patterns: Ban[]) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

function layered(root: keyof typeof layers, ...always: Ban[]) {
  return layers[root].map((layer, place) => {
    const upward = {
      group: inFolders(...layers[root].slice(place + 1)),
      message: `${root}/${layer} imports only the layers below it. See docs/architecture.md.`,
    };
    return banning(`${root}/${layer}`, ...always, ...(upward.group.length > 0 ? [upward] : []));
  });
}

export default defineConfig({
  plugins: ['typescript', 'unicorn', 'oxc', 'import', 'promise', 'react'],
  categories: { correctness: 'error', suspicious: 'error' },
  rules: {
    'import/no-cycle': ['error', { ignoreTypes: true }],
    'import/no-unassigned-import': ['error', { allow: ['**/*.css', '@fontsource-variable/*'] }],
    'react/react-in-jsx-scope': 'off',
    'react/rules-of-hooks': 'error',
    'typescript/ban-ts-comment': 'error',
    'typescript/consistent-return': 'off',
    'typescript/no-explicit-any': 'error',
    'typescript/no-floating-promises': 'error',
    'typescript/no-import-type-side-effects': 'error',
    'typescript/no-misused-promises': ['error', { checksVoidReturn: { attributes: false } }],
  },
  overrides: [
    banning('contract', contractOnly),
    ...layered('renderer', contractOnly),
    ...layered('main', outsideMain, electron),
    banning('main/shells/desktop', outsideMain),
    banning('preload', {
      group: ['../**', '!../contract/**', 'node:*'],
      message: 'The preload knows only the contract.',
    }),
    banning('migrations', {
      group: [...inFolders('main', 'preload', 'renderer', 'test'), 'electron'],
      message: 'A released migration must not change along with the app.',
    }),
    {
      files: ['renderer/**'],
      rules: {
        'react/jsx-no-literals': [
          'error',
          {
            restrictedAttributes: ['label', 'placeholder', 'title', 'aria-label', 'description', 'hint'],
            allowedStrings: [
              '',
              '·',
              '≈',
              ':',
              '–',
              '—',
              'Authorization: Bearer …',
              'https://books.example.com',
              'socks5://127.0.0.1:1080',
              'XXXX-XXXX-XXXX-XXXX',
              'postgres://user:password@host/database',
            ],
          },
        ],
      },
    },
    {
      files: ['test/**'],
      rules: {
        'no-empty-pattern': 'off',
        'react/rules-of-hooks': 'off',
        'typescript/no-unnecessary-type-assertion': 'off',
        'typescript/no-unsafe-type-assertion': 'off',
        'typescript/unbound-method': 'off',
      },
    },
  ],
});
