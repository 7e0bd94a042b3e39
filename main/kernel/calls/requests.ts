import { createHash } from 'node:crypto';
import type { z } from 'zod';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { secretFields } from '../../../contract/secrets.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { isVisitor } from '../access/visitor.ts';
import type { Tx } from '../tx.ts';

/** The first result of a call with a `requestId`, which a repeat gets again. */
interface AnsweredRequest {
  callerId: number;
  requestId: string;
  inputHash: string;
  result: string;
}

export const requests = new Table<AnsweredRequest>('requests', {
  callerId: column.integer().primary(),
  requestId: column.text().primary(),
  inputHash: column.text(),
  result: column.text(),
});

interface RepeatableCall {
  requestId: string;
  name: string;
  method: { input: z.ZodType; output: z.ZodType };
  input: unknown;
}

/** As JSON, with each text that `schema` marks as a secret passed through `change`. */
function withSecrets(value: unknown, schema: z.ZodType, change: (secret: string) => string): string {
  const fields = secretFields(schema);
  return JSON.stringify(value, (field, each: unknown) =>
    typeof each === 'string' && fields.includes(field) ? change(each) : each,
  );
}

/** A plain result is a JSON object, and a sealed one is base64, which never starts with a brace. */
const isSealed = (kept: string) => !kept.startsWith('{');

function hashOf({ services }: Tx, { name, method, input }: RepeatableCall): string {
  const text = withSecrets([name, input], method.input, (secret) => services.secrets.digest(secret));
  return createHash('sha256').update(text).digest('base64');
}

/** Runs a change once per caller and request id. A refusal rolls back, so it is not remembered. */
export async function onceOnly(
  tx: Tx,
  request: RepeatableCall,
  work: () => Promise<unknown>,
): Promise<unknown> {
  const { secrets } = tx.services;
  const callerId = tx.caller.reseller?.id ?? 0;
  // Visitors share one id, so their address tells their requests apart.
  const requestId = isVisitor(tx.caller) ? `${tx.caller.by.address} ${request.requestId}` : request.requestId;
  const inputHash = hashOf(tx, request);
  const [known] = await tx.db.all<{ inputHash: string; result: string }>(
    sql`SELECT input_hash, result FROM requests WHERE caller_id = ${callerId} AND request_id = ${requestId}`,
  );
  if (known) {
    const result = isSealed(known.result) ? secrets.unseal(known.result) : known.result;
    if (known.inputHash === inputHash && result !== null) return JSON.parse(result);
    throw new Refusal('conflict', phrase('access.requestIdReused'), 'requestId');
  }

  const result = await work();
  const text = JSON.stringify(result);
  const holdsSecret = withSecrets(result, request.method.output, () => '') !== text;
  const kept = holdsSecret ? secrets.seal(text) : text;
  await tx.db.run(sql`
    INSERT INTO requests (caller_id, request_id, input_hash, result)
    VALUES (${callerId}, ${requestId}, ${inputHash}, ${kept})`);
  return result;
}

/**
 * Results kept for replay may still hold erased details. Overwrites them with `erased`
 * in each result that has this id and all of those fields.
 */
export async function eraseFromKeptResults(
  { db }: Tx,
  idField: string,
  id: number,
  erased: object,
): Promise<void> {
  const kept = await db.all<{ callerId: number; requestId: string; result: string }>(
    sql`SELECT caller_id, request_id, result FROM requests WHERE result LIKE ${`%"${idField}":${id},%`}`,
  );
  for (const { callerId, requestId, result } of kept) {
    const shown: Record<string, unknown> = JSON.parse(result);
    if (shown[idField] !== id || !Object.keys(erased).every((field) => field in shown)) continue;
    await db.run(sql`
      UPDATE requests SET result = ${JSON.stringify({ ...shown, ...erased })}
      WHERE caller_id = ${callerId} AND request_id = ${requestId}`);
  }
}
