import { reportKinds, reportName } from '../../../../contract/methods/reports.ts';
import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

const everyReport = reportName.options.flatMap((report) => {
  const { filters, operatorOnly: isOperators } = reportKinds[report];
  const whole = { allowed: isOperators ? operatorOnly : everyone, input: () => ({ report }) };
  const aimed = {
    allowed: isOperators ? operatorOnly : ownerAndAbove,
    input: ({ id }: World) => ({ report, resellerId: id.owner }),
  };
  return [...(report === 'statement' ? [] : [whole]), ...(filters.includes('resellerId') ? [aimed] : [])];
});

export default {
  'reports.view': everyReport,
  'reports.export': [
    ...everyReport,
    { allowed: operatorOnly, input: () => ({ report: 'transactions', format: 'journal' }) },
  ],
} satisfies Cases;
