export default {
  'imports.fileTooLarge':
    'The file is over the limit of {{mebibytes, number}} MiB. Split it into smaller ones.',
} as const satisfies Record<`imports.${string}`, string>;
