export default {
  'reconcile.adoptedFrom': 'Took over {{username}} from {{panel}}',
  'reconcile.adopted': 'Took over {{username}}',
  'reconcile.createdAgain': 'Created {{username}} on its panel again',
  'reconcile.keptOff': 'Kept {{username}} off, as it was switched off on its panel',
  'reconcile.differenceAdopted': "Adopted the panel's {{kinds, andChain}} of {{username}}",
  'reconcile.differenceOverwritten': "Overwrote the panel's {{kinds, andChain}} of {{username}}",
  'reconcile.alreadyAgrees': '{{username}} already agrees with its panel.',
  'reconcile.ignored_one': 'Ignored the unknown user {{username}}',
  'reconcile.ignored_other': 'Ignored {{count, number}} unknown users',
  'reconcile.unignored_one': 'Stopped ignoring the unknown user {{username}}',
  'reconcile.unignored_other': 'Stopped ignoring {{count, number}} unknown users',
} as const satisfies Record<`reconcile.${string}`, string>;
