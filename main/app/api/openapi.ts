import { z } from 'zod';
import { errorStatus } from '../../../contract/errors.ts';
import type { Access } from '../../../contract/method.ts';
import { methods } from '../../../contract/methods.ts';
import { phraseSchema } from '../../../contract/phrases/worded.ts';
import manifest from '../../../package.json' with { type: 'json' };

interface Method {
  summary: string;
  access: Access;
  input: z.ZodType;
  output: z.ZodType;
}

const failure = z.object({
  error: z.object({
    code: z.enum(Object.keys(errorStatus)),
    message: z.string(),
    phrase: phraseSchema,
    field: z.string().optional(),
  }),
});

function jsonContent(type: z.ZodType, io: 'input' | 'output') {
  const { $schema: _, ...schema } = z.toJSONSchema(type, {
    io,
    // A later release may add fields to a result, so a client must not refuse those that it does not know.
    override: ({ jsonSchema }) => {
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
    },
  });
  return { 'application/json': { schema } };
}

const audiences: Partial<Record<Access, string>> = {
  public: 'Needs no key.',
  anyone: 'Any caller, within its scope.',
  operator: 'Only the operator.',
};

function operation(name: string, { summary, access, input, output }: Method) {
  return {
    operationId: name,
    summary,
    description: audiences[access] ?? `Needs the permission ${access}.`,
    tags: name.split('.', 1),
    ...(access === 'public' ? { security: [] } : { parameters: [{ $ref: '#/components/parameters/actAs' }] }),
    requestBody: { required: true, content: jsonContent(input, 'input') },
    responses: {
      200: { description: 'The result.', content: jsonContent(output, 'output') },
      default: { $ref: '#/components/responses/refusal' },
    },
  };
}

function describe() {
  const statuses = Object.entries(errorStatus).map(([code, status]) => `${code} ${status}`);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Tallywire',
      version: manifest.version,
      description:
        'Amounts are integers of the smallest unit. A change that is repeated with the same requestId returns its first result.',
    },
    servers: [{ url: '/api/v1' }],
    security: [{ key: [] }],
    paths: Object.fromEntries(
      Object.entries(methods).map(([name, method]) => [`/${name}`, { post: operation(name, method) }]),
    ),
    components: {
      securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
      parameters: {
        actAs: {
          name: 'X-Act-As',
          in: 'header',
          description: 'The id of the reseller that the operator acts as.',
          schema: { type: 'integer', minimum: 1 },
        },
      },
      responses: {
        refusal: {
          description: `Each code has one status: ${statuses.join(', ')}.`,
          content: jsonContent(failure, 'output'),
        },
      },
    },
  };
}

let document: ReturnType<typeof describe> | undefined;

/** Made from the contract, so it cannot fall behind the methods. */
export function openApiDocument() {
  return (document ??= describe());
}
