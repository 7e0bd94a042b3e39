export default {} as const satisfies Record<`invoices.${string}`, string>;
