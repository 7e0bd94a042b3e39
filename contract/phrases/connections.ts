export default {} as const satisfies Record<`connections.${string}`, string>;
