export default {
  'app.internalError': 'Something went wrong. The log has the details.',
} as const satisfies Record<`app.${string}`, string>;
