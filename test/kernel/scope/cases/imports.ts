import { operatorOnly, type Cases } from '../case.ts';

export default {
  'imports.run': {
    allowed: operatorOnly,
    input: () => ({ kind: 'resellers', file: Buffer.from('username\nimported').toString('base64') }),
  },
} satisfies Cases;
