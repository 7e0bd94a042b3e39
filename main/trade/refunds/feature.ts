import type { Feature } from '../../kernel/feature.ts';
import { refund } from './refund.ts';

export const refundFeature = { handlers: { 'ledger.refund': refund } } satisfies Feature;
