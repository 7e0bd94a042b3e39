export default {} as const satisfies Record<`server.${string}`, string>;
