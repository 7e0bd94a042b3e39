export default {} as const satisfies Record<`sync.${string}`, string>;
