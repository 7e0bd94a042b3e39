import { expect, test } from 'vitest';
import { holdsEveryWord } from '../../renderer/base/text/search.ts';

const texts = ['Harbor Net', 'pier_12', 'پیش‌پرداخت کیش'];

test.each(['', ' net  HARBOR ', 'pier harbor', '۱۲', 'پیش پرداخت', 'پیشپرداخت', 'كيش'])(
  '"%s" is found',
  (search) => {
    expect(holdsEveryWord(search, texts)).toBe(true);
  },
);

test.each(['harbor dock', 'netpier', '13'])('"%s" is not', (search) => {
  expect(holdsEveryWord(search, texts)).toBe(false);
});
