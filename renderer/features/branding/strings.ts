import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('branding', {
  title: 'Branding',
  business:
    'It heads your invoices, reports, cards and customer pages, and those of resellers without their own.',
  own: 'It heads this reseller’s customer pages, printed cards and reports.',
  borrowed: 'Customers see the branding of {{name}} until this is saved.',
  name: 'Brand name',
  colour: 'Colour',
  colourHint: 'Text on it turns black or white, whichever can be read.',
  phone: 'Support phone',
  logo: 'Logo',
  logoHint: 'A PNG or JPEG of up to {{kb}} KB and {{pixels}} pixels each way.',
  choose: 'Choose a picture',
  removeLogo: 'Remove logo',
  tooLarge: 'The logo is over the limit of {{kb}} KB.',
  notPicture: 'The logo must be a PNG or JPEG picture.',
  preview: 'Preview',
  save: 'Save branding',
  saved: 'The branding was saved.',
  clear: {
    action: 'Remove branding',
    title: 'Remove this branding?',
    reseller: 'Customers will see the business’s branding instead.',
    business: 'Customers will see the business’s name, with no logo or phone.',
    done: 'The branding was removed.',
  },
});
