export default {} as const satisfies Record<`extras.${string}`, string>;
