import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('top-ups', {
  title: 'Top-up requests',
  description: 'Credit that was asked for, and what became of it.',
  search: 'Search requests',
  anyStatus: 'Any status',
  emptyTitle: 'No requests yet',
  emptyHint: 'When a reseller asks for credit, you approve or decline it here.',
  emptyHintForReseller: 'Request a top-up when you have paid for more credit.',
  fields: {
    date: 'Date',
    reseller: 'Reseller',
    amount: 'Amount',
    note: 'Note or payment reference',
    status: 'Status',
    decidedBy: 'Decided by',
    reason: 'Reason',
    actions: 'Actions',
  },
  statuses: { waiting: 'Waiting', approved: 'Approved', declined: 'Declined', withdrawn: 'Withdrawn' },
  decided: '{{name}}, {{date}}',
  request: {
    action: 'Request a top-up',
    submit: 'Send request',
    hint: 'The credit arrives when the request is approved.',
    done: 'Requested {{amount}}',
  },
  approve: {
    action: 'Approve',
    title: 'Approve the request of {{name}}',
    submit: 'Transfer {{amount}}',
    notFromParent: 'This credit comes from you, not from the wallet of {{name}}.',
    done: 'Transferred {{amount}} to {{name}}',
  },
  decline: {
    action: 'Decline',
    title: 'Decline the request of {{name}}',
    hint: '{{name}} will see it.',
    done: 'Request declined',
  },
  withdraw: { action: 'Withdraw', done: 'Request withdrawn' },
});
