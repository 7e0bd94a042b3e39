export default {} as const satisfies Record<`tickets.${string}`, string>;
