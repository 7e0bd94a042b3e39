export default {} as const satisfies Record<`messaging.${string}`, string>;
