export default {} as const satisfies Record<`plans.${string}`, string>;
