import { z } from 'zod';
import type { Permission } from './permissions.ts';

/** `public` needs no key and always runs as a visitor, `anyone` needs any caller, and the operator holds every permission. */
export type Access = 'public' | 'anyone' | 'operator' | Permission;

interface Definition<Input extends z.ZodObject, Output extends z.ZodType> {
  summary: string;
  access: Access;
  input: Input;
  output: Output;
  /** Lets a suspended reseller make this change. Without it, only queries are allowed. */
  whileSuspended?: true;
}

const requestId = z.string().min(1).max(200).optional();

/** Reads the books. */
export function query<Input extends z.ZodObject, Output extends z.ZodType>(
  method: Definition<Input, Output>,
) {
  return { ...method, kind: 'query' as const };
}

/** Changes the books in one transaction. A repeated `requestId` returns the first result. */
export function command<Shape extends z.ZodRawShape, Output extends z.ZodType>(
  method: Definition<z.ZodObject<Shape, z.core.$strict>, Output>,
) {
  return { ...method, kind: 'command' as const, input: method.input.extend({ requestId }) };
}

/** A method that waits on a network, a disk or long work. It opens its own short transactions. */
export function task<Shape extends z.ZodRawShape, Output extends z.ZodType>(
  method: Definition<z.ZodObject<Shape, z.core.$strict>, Output>,
) {
  return { ...method, kind: 'task' as const, input: method.input.extend({ requestId }) };
}
