import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('first-run', {
  title: 'Welcome to Tallywire',
  intro: 'Books for you and your resellers that always balance, even offline.',
  name: 'Business name',
  namePlaceholder: 'My business',
  countIn: 'Keep the books in',
  money: 'A currency',
  credits: 'Credits',
  currency: 'Currency',
  toman: 'Iranian Toman',
  creditUnit: 'Each one is called',
  units: { credits: 'A credit', days: 'A day', units: 'A unit', licences: 'A licence' },
  zone: 'Time zone',
  noMatch: 'Nothing matches',
  permanent: 'Amounts will look like {{example}}. The unit and time zone cannot be changed later.',
  start: 'Start new books',
  demoHint: 'Want to look around first? The demo has a year of sample trade.',
  demo: 'Open the demo',
});
