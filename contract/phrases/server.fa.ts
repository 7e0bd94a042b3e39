import type english from './server.ts';

export default {
  'server.tooMany': 'تعداد {{of, phrase}} بیش از حد است. {{seconds, number}} ثانیهٔ دیگر دوباره تلاش کنید.',
} satisfies Record<keyof typeof english, string>;
