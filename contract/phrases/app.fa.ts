import type english from './app.ts';

export default {
  'app.internalError': 'مشکلی پیش آمد. جزئیات در لاگ ثبت شده است.',
} satisfies Record<keyof typeof english, string>;
