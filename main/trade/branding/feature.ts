import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { requirePermission } from '../../kernel/access/authorize.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import type { Feature } from '../../kernel/feature.ts';
import { resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { brandOf, brands, ownBrand } from './brand.ts';
import { checkedLogo } from './logo.ts';

async function ownerToEdit(tx: Tx, id: number | undefined) {
  const reseller = await resellerOrCaller(tx, id);
  if (reseller?.id !== tx.caller.reseller?.id) requirePermission(tx, 'resellers.edit');
  if (reseller) return { id: reseller.id, name: reseller.name, target: resellerTarget(reseller) };
  tx.effects.changed.add('everyone');
  return { id: null, name: tx.book.name, target: { type: 'book' } };
}

async function setBrand(tx: Tx, { resellerId, name, colour, phone, logo }: Parsed<'branding.set'>) {
  const owner = await ownerToEdit(tx, resellerId);
  const wanted = { name, colour, phone, logo: logo === null ? null : checkedLogo(logo) };
  const stored = await ownBrand(tx, owner.id);
  const edit = describeEdit(stored ?? { name: '', colour: '', phone: '', logo: null }, wanted, [
    'phone',
    'logo',
  ]);
  if (edit.changed.length === 0) return {};

  if (stored) await tx.db.update(brands, stored, wanted);
  else await tx.db.insert(brands, { resellerId: owner.id, ...wanted });
  await audit(tx, {
    action: 'branding_changed',
    target: owner.target,
    sentence: phrase('portal.brandingChanged', { name: owner.name, changed: edit.changed }),
    meta: edit,
  });
  return {};
}

async function clearBrand(tx: Tx, { resellerId }: Parsed<'branding.clear'>) {
  const owner = await ownerToEdit(tx, resellerId);
  const stored = await ownBrand(tx, owner.id);
  if (!stored) return {};
  await tx.db.delete(brands, stored);
  await audit(tx, {
    action: 'branding_removed',
    target: owner.target,
    sentence: phrase('portal.brandingRemoved', { name: owner.name }),
  });
  return {};
}

export const brandingFeature = {
  handlers: {
    'branding.get': async (tx, { resellerId }) => {
      const id = (await resellerOrCaller(tx, resellerId))?.id ?? null;
      return { ...(await brandOf(tx, id)), own: (await ownBrand(tx, id)) !== undefined };
    },
    'branding.set': setBrand,
    'branding.clear': clearBrand,
  },
} satisfies Feature;
