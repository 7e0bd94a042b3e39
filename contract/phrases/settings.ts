export default {} as const satisfies Record<`settings.${string}`, string>;
