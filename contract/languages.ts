import { z } from 'zod';

export const language = z.enum(['en', 'fa']);
export type Language = z.infer<typeof language>;

/** The input of a method that makes a file for people, or searches what they read. */
export const inLanguage = { language: language.default('en') };
