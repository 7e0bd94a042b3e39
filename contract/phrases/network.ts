export default {} as const satisfies Record<`network.${string}`, string>;
