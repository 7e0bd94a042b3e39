export default {} as const satisfies Record<`bulk.${string}`, string>;
