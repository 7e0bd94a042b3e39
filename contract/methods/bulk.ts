import { z } from 'zod';
import { id, ids } from '../fields.ts';
import { command, query } from '../method.ts';
import { wordedShape } from '../phrases/worded.ts';
import { configMethods, expectedPrice } from './configs.ts';

/** Every id that was given is in one of the two lists, in the order given. */
export const bulkResult = z.object({
  done: z.array(
    z.object({
      id,
      username: z.string(),
      /** Null where nothing was sold. */
      price: z.int().nullable(),
      /** Its panel has yet to confirm. */
      pending: z.boolean(),
      /** The change that waits, to follow with `jobs.outcomes`. */
      jobId: id.optional(),
    }),
  ),
  /** `username` is null for an id that the caller cannot see. */
  refused: z.array(
    z.object({ id, username: z.string().nullable(), code: z.string(), ...wordedShape('message') }),
  ),
  /** The sum of the prices, charged or held. */
  total: z.int(),
});
export type BulkResult = z.infer<typeof bulkResult>;

const byIds = z.strictObject({ ids });

export const bulkMethods = {
  'configs.move': command({
    summary: 'Give configs to another reseller, by default the caller. Past usage and money stay behind.',
    access: 'configs.move',
    input: z.strictObject({ ids, resellerId: id.nullable().optional() }),
    output: bulkResult,
  }),
  'configs.quoteBulkRenewal': query({
    summary: 'Say which of these configs a bulk renewal would renew, and what it would cost.',
    access: 'anyone',
    input: byIds,
    output: bulkResult,
  }),
  'configs.bulkRenew': command({
    summary: 'Renew configs in the order given, each while its owner can pay. `expectedPrice` is the total.',
    access: 'configs.renew',
    input: z.strictObject({ ids, expectedPrice }),
    output: bulkResult,
  }),
  'configs.quoteBulkReset': query({
    summary: 'Say which of these configs a bulk usage reset would reach, and what it would cost.',
    access: 'anyone',
    input: byIds,
    output: bulkResult,
  }),
  'configs.bulkResetUsage': command({
    summary: "Start configs' usage again from zero. A reseller pays each plan's reset price.",
    access: 'configs.reset_usage',
    input: z.strictObject({ ids, expectedPrice }),
    output: bulkResult,
  }),
  'configs.bulkExtend': command({
    summary: 'Add days to configs for free. A reseller may do so only to free-form ones.',
    access: 'configs.renew',
    input: z.strictObject({ ids, days: configMethods['configs.extend'].input.shape.days }),
    output: bulkResult,
  }),
  'configs.bulkNewLink': command({
    summary: 'Replace the subscription links of configs.',
    access: 'configs.new_link',
    input: byIds,
    output: bulkResult,
  }),
  'configs.bulkDisable': command({
    summary: 'Switch configs off by hand.',
    access: 'configs.disable',
    input: byIds,
    output: bulkResult,
  }),
  'configs.bulkEnable': command({
    summary: 'Lift the manual block from configs.',
    access: 'configs.enable',
    input: byIds,
    output: bulkResult,
  }),
  'configs.bulkDelete': command({
    summary: 'Delete configs, here and on their panels.',
    access: 'configs.delete',
    input: byIds,
    output: bulkResult,
  }),
};
