export default {} as const satisfies Record<`reconcile.${string}`, string>;
