export default {} as const satisfies Record<`storage.${string}`, string>;
