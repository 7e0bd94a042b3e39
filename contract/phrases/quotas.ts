export default {} as const satisfies Record<`quotas.${string}`, string>;
