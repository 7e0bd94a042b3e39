import type { FeatureHandlers } from '../core/handlers.ts';
import { createKey, listKeys, revokeKey } from './keys.ts';
import { openApiDocument } from './openapi.ts';

export const apiHandlers = {
  'keys.create': createKey,
  'keys.list': listKeys,
  'keys.revoke': revokeKey,
  'api.describe': async () => openApiDocument(),
} satisfies FeatureHandlers;
