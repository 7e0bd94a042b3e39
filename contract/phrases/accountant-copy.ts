export default {} as const satisfies Record<`accountantCopy.${string}`, string>;
