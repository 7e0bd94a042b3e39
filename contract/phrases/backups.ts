export default {} as const satisfies Record<`backups.${string}`, string>;
