export default {
  'access.notSignedIn': 'Sign in, or send "Authorization: Bearer KEY".',
} as const satisfies Record<`access.${string}`, string>;
