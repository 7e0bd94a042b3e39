import { z } from 'zod';
import { byId, done, id, name, nothing, pageOf, paging } from '../fields.ts';
import { command, query } from '../method.ts';
import { secret } from '../secrets.ts';

const apiKey = z.object({
  id,
  name: z.string(),
  createdAt: z.string(),
  revokedAt: z.string().nullable(),
});
export type ApiKeyView = z.infer<typeof apiKey>;

export const apiMethods = {
  'keys.create': command({
    summary:
      "Make an API key with the caller's rights, or a sub-reseller's. It is shown once and stored hashed.",
    access: 'anyone',
    input: z.strictObject({ name, resellerId: id.optional() }),
    output: z.object({ id, key: secret(z.string()) }),
  }),
  'keys.list': query({
    summary: "List the caller's own API keys, or a sub-reseller's. Revoked ones come last.",
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional(), ...paging }),
    output: pageOf(apiKey),
  }),
  'keys.revoke': command({
    summary: 'End an API key for good.',
    access: 'anyone',
    input: byId,
    output: done,
    whileSuspended: true,
  }),
  'api.describe': query({
    summary: 'Give the OpenAPI document of every method.',
    access: 'anyone',
    input: nothing,
    output: z.record(z.string(), z.unknown()),
  }),
};
