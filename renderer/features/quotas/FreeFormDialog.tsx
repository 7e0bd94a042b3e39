import { Button, SimpleGrid } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconGauge } from '@tabler/icons-react';
import { Refusal } from '../../../contract/errors.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { GigabyteInput } from '../../base/components/quantity-inputs.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { useFormat } from '../../base/text/format.ts';
import { CommentField, OwnerField } from '../configs/fields.tsx';
import { usePlacement } from '../configs/placement.tsx';
import { inAMonth, LastDayInput } from './LastDayInput.tsx';
import { useText } from './strings.ts';

interface Values {
  resellerId: number | null;
  trafficBytes: number | null;
  expiresAt: string;
  comment: string;
}

const useOwner = (id: number | null) => useRead('resellers.get', id === null ? null : { id }).data;

function FreeFormDialog({ resellerId, onCreated }: { resellerId?: number; onCreated: (id: number) => void }) {
  const t = useText();
  const format = useFormat();
  const { book, reseller: caller } = useSession();
  const form = useForm<Values>({
    initialValues: {
      resellerId: resellerId ?? null,
      trafficBytes: null,
      expiresAt: inAMonth(book.zone),
      comment: '',
    },
  });
  const ownerId = form.values.resellerId ?? caller?.id ?? null;
  const owner = useOwner(ownerId);
  const placement = usePlacement(ownerId);
  const latest = owner?.windowEndsAt;
  const expiresAt = latest && latest < form.values.expiresAt ? latest : form.values.expiresAt;
  function limitHint({ kind, name, pricePerGb, quotaBytes, usedBytes }: ResellerView) {
    if (kind === 'metered') return t('freeForm.price', { price: format.money(pricePerGb ?? 0) });
    return quotaBytes === null
      ? t('freeForm.noQuota', { name })
      : t('freeForm.left', { bytes: format.bytes(Math.max(quotaBytes - usedBytes, 0)) });
  }

  async function create(requestId: string) {
    if (!placement.isLoaded)
      throw placement.error ?? new Refusal('conflict', verbatim(t('freeForm.stillLoading')));
    const { id } = await send('configs.create', {
      requestId,
      resellerId: ownerId ?? undefined,
      trafficBytes: form.values.trafficBytes ?? undefined,
      expiresAt,
      ...placement.input,
      comment: form.values.comment,
    });
    onCreated(id);
  }

  return (
    <FormDialog
      title={t(owner?.kind === 'metered' ? 'freeForm.meteredTitle' : 'freeForm.title')}
      submitLabel={t('freeForm.submit')}
      size={500}
      form={form}
      onSubmit={create}
    >
      <OwnerField {...form.getInputProps('resellerId')} />
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <GigabyteInput
          label={t('freeForm.limit')}
          description={owner && limitHint(owner)}
          required
          positive
          data-autofocus
          {...form.getInputProps('trafficBytes')}
        />
        <LastDayInput
          label={t('freeForm.until')}
          latest={latest}
          {...form.getInputProps('expiresAt')}
          value={expiresAt}
        />
      </SimpleGrid>
      {placement.fields}
      <CommentField {...form.getInputProps('comment')} />
    </FormDialog>
  );
}

/** Belongs on a page that shows the `ConfigTable`, whose drawer then opens on the new config. */
export function FreeFormButton({ resellerId, variant }: { resellerId?: number; variant?: 'default' }) {
  const t = useText();
  const { can, reseller: caller } = useSession();
  const openDialog = useOpenDialog();
  const url = useUrlState();
  const owner = useOwner(resellerId ?? null) ?? caller;
  if (!can('configs.create') || owner?.kind === 'plan') return null;
  const dialog = (
    <FreeFormDialog
      resellerId={resellerId ?? url.getId('reseller')}
      onCreated={(open) => url.set({ open })}
    />
  );
  return (
    <Button
      variant={variant}
      px={resellerId && 'xs'}
      leftSection={!resellerId && <IconGauge size={15} />}
      onClick={() => openDialog(dialog)}
    >
      {t(owner?.kind === 'metered' ? 'freeForm.meteredAction' : 'freeForm.action')}
    </Button>
  );
}
