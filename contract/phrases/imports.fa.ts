import type english from './imports.ts';

export default {
  'imports.fileTooLarge':
    'فایل از سقف {{mebibytes, number}} مگابایت بزرگ‌تر است. آن را به فایل‌های کوچک‌تر تقسیم کنید.',
} satisfies Record<keyof typeof english, string>;
