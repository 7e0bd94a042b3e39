export default {} as const satisfies Record<`signIn.${string}`, string>;
