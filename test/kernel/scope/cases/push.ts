import { operatorOnly, type Cases } from '../case.ts';

export default {
  'push.status': { allowed: operatorOnly },
  'push.remove': { allowed: operatorOnly },
  'push.configure': { allowed: operatorOnly, needsRealBooks: true },
  'push.test': { allowed: operatorOnly, needsRealBooks: true },
  'push.run': { allowed: operatorOnly, needsRealBooks: true },
} satisfies Cases;
