export default {} as const satisfies Record<`panels.${string}`, string>;
