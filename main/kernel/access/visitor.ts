import { NOT_SIGNED_IN, Refusal } from '../../../contract/errors.ts';
import { UNTOUCHED, type Reseller } from '../tree/reseller.ts';
import { VISITOR_ID, type Caller } from './caller.ts';

/**
 * A caller without a reseller would count as the operator, so visitors get this stand-in.
 * It is not stored and owns nothing.
 */
const nobody: Readonly<Reseller> = Object.freeze({
  ...UNTOUCHED,
  id: VISITOR_ID,
  parentId: null,
  path: `/${VISITOR_ID}/`,
  username: 'visitor',
  name: 'A visitor',
  email: '',
  phone: '',
  passwordHash: null,
  kind: 'plan',
  groupId: null,
  givenGroups: [],
  usernamePrefix: null,
  allowedIps: [],
  allowedPlanIds: [],
  creditLimit: 0,
  mayOversell: false,
  createdAt: 0,
});

export function visitorCaller(address: string | undefined): Caller {
  return {
    reseller: nobody,
    depth: Number.MAX_SAFE_INTEGER,
    permissions: [],
    suspended: false,
    by: { actor: nobody.username, actedAs: null, address: address ?? null },
  };
}

export const isVisitor = ({ reseller }: Caller) => reseller?.id === VISITOR_ID;

export const notSignedIn = () => new Refusal('unauthenticated', NOT_SIGNED_IN);
