export default {} as const satisfies Record<`ledger.${string}`, string>;
