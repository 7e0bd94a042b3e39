import type english from './access.ts';

export default {
  'access.notSignedIn': 'وارد شوید یا «Authorization: Bearer KEY» را بفرستید.',
} satisfies Record<keyof typeof english, string>;
