import type { Feature } from '../../kernel/feature.ts';

export const importFeature = {
  handlers: {
    'imports.run': {
      // Loaded on first use: the code pages are large, and most starts import nothing.
      prepare: async (input, books) => (await import('./run.ts')).prepareImport(input, books),
    },
  },
} satisfies Feature;
