import type { Feature } from '../../kernel/feature.ts';
import { openApiDocument } from './openapi.ts';

export const apiFeature = {
  handlers: {
    'api.describe': async () => openApiDocument(),
  },
} satisfies Feature;
