export default {
  'server.tooMany': 'Too many {{of, phrase}}. Try again in {{seconds, number}} s.',
} as const satisfies Record<`server.${string}`, string>;
