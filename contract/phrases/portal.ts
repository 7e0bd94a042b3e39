export default {
  'portal.deadLink': 'This link does not work. Ask your seller for a new one.',
  'portal.linkRevoked': 'Revoked the link to the customer page of {{username}}',
  'portal.linkReplaced': 'Replaced the link to the customer page of {{username}}',
  'portal.linkMade': 'Made a link to the customer page of {{username}}',
  'portal.configGone': '{{username}} no longer exists, so it can have no customer page.',
  'portal.cannotRenew': 'This account cannot take this card now. The card is still good: ask your seller.',
  'portal.wrongCode': 'This code does not work. Check it against the card, or ask your seller.',
  'portal.wrongCodesFromAddress': 'wrong codes from your address',
  'portal.wrongCodesOnPage': 'wrong codes on this page',
  'portal.brandingRemoved': 'Removed the branding of {{name}}',
  'portal.brandingChanged': 'Changed the branding of {{name}}: {{changed, fields}}',
  'portal.logoDamaged': 'is damaged. Save it again as a PNG or JPEG',
  'portal.logoNotAPicture': 'must be a PNG or JPEG picture',
  'portal.logoTooLarge': 'is over the limit of {{max, number}} KB',
  'portal.logoTooManyPixels':
    'is {{width, number}} by {{height, number}} pixels, and may be 1 to {{max, number}} each way',
  'portal.logoRefused': 'The logo {{why, phrase}}.',
} as const satisfies Record<`portal.${string}`, string>;
