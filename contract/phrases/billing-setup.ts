export default {
  'billingSetup.oneReseller': 'Give each link a resellerId or a new reseller, and not both.',
} as const satisfies Record<`billingSetup.${string}`, string>;
