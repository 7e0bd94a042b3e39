export default {} as const satisfies Record<`customers.${string}`, string>;
