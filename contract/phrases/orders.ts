export default {} as const satisfies Record<`orders.${string}`, string>;
