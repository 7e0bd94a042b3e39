export default {} as const satisfies Record<`resellers.${string}`, string>;
