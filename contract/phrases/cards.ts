export default {} as const satisfies Record<`cards.${string}`, string>;
