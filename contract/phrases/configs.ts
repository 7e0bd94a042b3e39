export default {} as const satisfies Record<`configs.${string}`, string>;
