import { Refusal } from '../../../contract/errors.ts';
import type { Output } from '../../../contract/methods.ts';
import { codeWord } from '../../../contract/phrases/phrase.ts';

/** Makes a test that did not get through show like other failures. */
export async function expectSent(test: Promise<Output<'notices.sendTest'>>): Promise<void> {
  const { state, errorPhrase } = await test;
  if (state !== 'sent') throw new Refusal('conflict', errorPhrase ?? codeWord(state));
}
