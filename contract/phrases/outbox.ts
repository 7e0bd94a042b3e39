export default {} as const satisfies Record<`outbox.${string}`, string>;
