export default {} as const satisfies Record<`reports.${string}`, string>;
