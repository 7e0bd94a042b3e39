import type english from './billing-setup.ts';

export default {
  'billingSetup.oneReseller': 'برای هر پیوند یا یک نمایندهٔ موجود بدهید یا یک نمایندهٔ تازه، نه هر دو.',
} satisfies Record<keyof typeof english, string>;
