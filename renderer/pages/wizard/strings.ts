import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('wizard', {
  action: 'Set up billing',
  title: 'Set up billing on {{name}}',
  takeOverTitle: 'Take over the users of {{name}}',
  offer_one:
    'This panel already has {{count}} user. Bring it into your books, and bill its reseller from now on.',
  offer_other:
    'This panel already has {{count, number}} users. Bring them into your books, and bill their resellers from now on.',
  onlyTakeOver: 'Take users over without billing',
  alsoBill: 'Bill resellers too',
  back: 'Back',
  next: 'Next',
  later: 'Not now',
  start: 'Start billing',
  started_one: 'Billing has started for {{count}} reseller.',
  started_other: 'Billing has started for {{count, number}} resellers.',
  users_one: '{{count}} user',
  users_other: '{{count, number}} users',
  steps: {
    label: 'Steps',
    resellers: 'Resellers',
    prices: 'Prices',
    confirm: 'Start',
  },
  kinds: {
    plan: 'By plan',
    metered: 'Per GB used',
    traffic: 'From its quota',
  },
  state: {
    reading: 'Reading the users of {{name}}…',
    downTitle: '{{name}} could not be read',
    edit: 'Edit the connection',
    emptyTitle: 'Nobody to bill here yet',
    emptyHint: 'This panel has no users. Come back when it has, or add a link on a reseller’s Panels tab.',
    noGroupsHint:
      'Its users share no reseller’s admin and no name prefix. You can take them over as they are, or add a link on a reseller’s Panels tab.',
    hidesAdmins:
      'This login may not list the panel’s admins, so it may see only its own users. To bill the other admins, connect with a sudo admin.',
    needsLimits:
      'To bill resellers here, edit the panel and let it enforce limits: those are what shows a sale.',
  },
  resellers: {
    heading: 'Who sells on this panel?',
    intro: {
      admin: 'Each ticked admin is billed as a reseller. It goes on working on the panel as it does today.',
      serviceId:
        'Tick each inbound that belongs to a reseller. It goes on working on the panel as it does today.',
      prefix:
        'Tick each start of a name that belongs to a reseller. It goes on working on the panel as it does today.',
    },
    reseller: 'Reseller',
    resellerOf: 'Reseller for {{group}}',
    way: 'Billed',
    wayOf: 'Billing for {{group}}',
    new: 'New: {{name}}',
    active: '{{count, number}} active',
    noUsers: 'No users yet',
    own: 'Your own login, not billed',
    linked: 'Already billed to {{name}}',
    othersHave_one:
      '{{count}} of these users is someone else’s config. Move it to this reseller to bill its renewals.',
    othersHave_other:
      '{{count, number}} of these users are someone else’s configs. Move them to this reseller to bill their renewals.',
    rest: 'Take over everyone else as my own customers',
    chooseOne: 'Tick at least one to bill.',
  },
  prices: {
    heading: 'What do they pay you?',
    intro: 'You can change any of this later, and give one reseller its own prices.',
    plans: 'Plans',
    plansHint: 'These are the terms that they sell most. Each one that you give a price becomes a plan.',
    noTerms:
      'No common terms were found to make a new plan of. You can make one from any sale under To bill.',
    offered_one: 'The plan that you already offer resellers applies too.',
    offered_other: 'The {{count, number}} plans that you already offer resellers apply too.',
    planName: '{{traffic}}, {{length}}',
    priceOf: 'Price of {{plan}}',
    skip: 'No plan',
    odd: 'Charge other terms by the GB',
    perAllottedGb: 'Price per GB of any other limit',
    perAllottedGbHint: 'A 37 GB user that fits no plan then costs 37 times this, and does not wait for you.',
    perGb: 'Price per GB used',
    perGbHint: 'For {{names}}.',
    creditLimit: 'Credit limit',
    creditHint: 'How much each new reseller may owe you. Their wallets start empty.',
    meteredCreditHint:
      'How much each new reseller may owe you. Past it, one that pays per GB has its users switched off.',
    nothing: 'These resellers already have their prices.',
  },
  confirm: {
    heading: 'Here is what will happen',
    perGb: '{{price}} per GB used',
    newPlans_one: '{{count}} new plan',
    newPlans_other: '{{count, number}} new plans',
    noCredit:
      'The new resellers have no credit, so their very next sale would be kept off. Go back to give them a credit limit, or top them up right away.',
    isNew: 'New',
    free: 'The users there now are free.',
    freeHint: 'They join your books with their limits, dates and links as they are.',
    restHint: 'Everyone else on the panel becomes your own customer.',
    charged: 'New users and renewals are charged at each sync.',
    chargedHint:
      'That starts now. Your own changes to their users are charged too, as the panel does not say who made them.',
    waits: 'What matches no plan waits under To bill.',
    waitsHint: 'You settle it on the dashboard. Nothing is guessed.',
    allottedHint:
      'New resellers pay {{price}} per GB of a plain limit instead. You settle the rest on the dashboard.',
    noPlansHint: 'You have no plan for resellers yet, so at first every sale will wait there.',
    metered: 'Those billed per GB pay for traffic from now on.',
    meteredHint: 'One that passes its credit limit has its users switched off until you top it up.',
  },
});
