export default {} as const satisfies Record<`portal.${string}`, string>;
