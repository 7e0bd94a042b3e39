import { hashSync } from 'bcryptjs';
import type { CoreMethodName, Input } from '../../../contract/methods.ts';
import type { TestApp } from '../../support/app.ts';
import type { World } from './world.ts';

/** Relative to `owner`, whose things every case is about. */
export type Role = 'operator' | 'parent' | 'owner' | 'sibling' | 'child';

export const everyone: Role[] = ['operator', 'parent', 'owner', 'sibling', 'child'];
export const ownerAndAbove: Role[] = ['operator', 'parent', 'owner'];
export const aboveOwner: Role[] = ['operator', 'parent'];
export const operatorOnly: Role[] = ['operator'];

export const password = 'sample password';
/** At the real cost, signing in would take most of the suite's time. */
export const quickHash = hashSync(password, 4);

export interface Case<Name extends CoreMethodName> {
  /** Who gets an answer. Everyone else must be refused. */
  allowed: Role[];
  /** It may first set things up as the operator. */
  input?: (world: World, app: TestApp) => Input<Name> | Promise<Input<Name>>;
  /** The input holds a password or a link of this role, so whoever sends it has that role's reach too. */
  holdsSecretOf?: Role;
  /** The suite's books are in memory, where this method refuses even the operator, with `conflict`. */
  needsRealBooks?: true;
  /** The method reports a refusal for each item instead of failing. This finds the code in its result. */
  refusedIn?: (result: never) => string | undefined;
}

/** A list or a total needs two cases: aimed at the owner, and with no filter. */
export type Cases = { [Name in CoreMethodName]?: Case<Name> | Case<Name>[] };
