import { books } from './001-books.ts';

/** In order. A released migration is never edited: a change is a new one. */
export const migrations = [books];
