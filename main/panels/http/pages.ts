import { phrase } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../panel-error.ts';

const MAX_ITEMS = 1_000_000;

export interface Page<T> {
  items: T[];
  /** The length of the whole list when this page was read. */
  total: number;
}

/** Yields a list in order. At most `concurrency` pages are being fetched or waiting to be taken. */
export async function* readPages<T>(
  readPage: (offset: number) => Promise<Page<T>>,
  { pageSize, concurrency }: { pageSize: number; concurrency: number },
): AsyncGenerator<T[]> {
  const ahead = [readPage(0)];
  let offset = pageSize;
  for (let next = ahead.shift(); next; next = ahead.shift()) {
    const { items, total } = await next;
    if (total > MAX_ITEMS) {
      throw new PanelError('faulted', phrase('panels.tooManyUsers', { total, most: MAX_ITEMS }));
    }
    // A total that is too high would otherwise have thousands of empty pages asked for.
    if (items.length === 0) return;
    for (; ahead.length < concurrency && offset < total; offset += pageSize) {
      const page = readPage(offset);
      // A failure is thrown when this page is awaited. If the reader stops early it never is, and must not go
      // unhandled.
      page.catch(() => {});
      ahead.push(page);
    }
    yield items;
  }
}
