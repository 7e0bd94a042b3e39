import { phrase } from '../../../contract/phrases/phrase.ts';
import { settings } from '../../../contract/settings.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { books, settingsOf } from '../../kernel/book/book.ts';
import { parseInput } from '../../kernel/calls/input.ts';
import type { Feature } from '../../kernel/feature.ts';
import { givingWay } from '../../kernel/short-turns.ts';
import { currencyOf } from '../../money/ledger/currency.ts';
import { outgrownEngine } from '../../platform/store/sqljs-limits.ts';
import { enforceLimitSettings } from '../../service/configs/sweeps.ts';
import { settingSentence } from './setting-words.ts';
import { verifyBooks } from './verify.ts';

export const bookFeature = {
  handlers: {
    'session.get': async ({ book, caller, db }) => ({
      book: { name: book.name, unit: book.unit, decimals: book.decimals, zone: book.zone },
      reseller: caller.reseller && {
        id: caller.reseller.id,
        name: caller.reseller.name,
        kind: caller.reseller.kind,
        suspended: caller.suspended,
      },
      currency: caller.reseller && (await currencyOf(db, caller.reseller.id)),
      permissions: [...caller.permissions],
    }),

    'books.info': async ({ store, services }) => ({
      engine: store.engineName,
      file: store.file,
      keySource: services.secrets.key.source,
      outgrown: await outgrownEngine(store),
    }),

    'books.rename': async (tx, { name }) => {
      const meta = { before: { name: tx.book.name }, after: { name } };
      await tx.db.update(books, tx.book, { name });
      await audit(tx, {
        action: 'books_renamed',
        target: { type: 'book' },
        sentence: phrase('settings.renamedBusiness', { name }),
        meta,
      });
      tx.effects.changed.add('everyone');
      return {};
    },

    'books.verify': {
      async prepare(_input, { read }) {
        const found = await verifyBooks(givingWay(read));
        return () => Promise.resolve(found);
      },
    },

    // Released programs may call this. A search has no index, so there is nothing to mend.
    'books.mendSearch': async () => ({ mended: 0 }),

    'settings.get': async (tx) => tx.settings,

    'settings.set': async (tx, { key, value }) => {
      const before = tx.settings[key];
      const after = parseInput(settings.shape[key], value, key);
      if (after === before) return {};
      await tx.db.update(books, tx.book, { settings: { ...tx.book.settings, [key]: after } });
      tx.settings = settingsOf(tx.book);
      await audit(tx, {
        action: 'setting_changed',
        target: { type: 'setting' },
        sentence: settingSentence(key, before, after, tx.book),
        meta: { before: { [key]: before }, after: { [key]: after } },
      });
      if (/grace|overrun/.test(key)) await enforceLimitSettings(tx);
      return {};
    },
  },
} satisfies Feature;
