import { Checkbox, Group, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import { resellerMethods, type ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { MoreFields } from '../../base/components/MoreFields.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { GroupSelect } from '../groups/GroupSelect.tsx';
import { PaidByInput } from '../ledger/PaidByInput.tsx';
import { DetailFields, KindFields, OperatorFields } from './DetailFields.tsx';
import { useText } from './strings.ts';

interface Values {
  name: string;
  username: string;
  email: string;
  phone: string;
  password: string;
  creditLimit: number | null;
  groupId: number | null;
  kind: ResellerView['kind'];
  pricePerGb: number | null;
  pricePerAllottedGb: number | null;
  usernamePrefix: string;
  allowedIps: string[];
  funding: { amount: number | null; paidBy: PaidBy };
}

function suggestUsername(name: string): string {
  const { accepts } = limitsOf(resellerMethods['resellers.create'], 'username');
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  let username = words.join('_');
  // The contract has the longest length inside a pattern.
  while (username !== '' && !accepts(username)) username = username.slice(0, -1);
  return username;
}

interface AddResellerProps {
  parent?: ResellerView;
  suggestedName?: string;
  onAdded?: (id: number) => void;
}

/** Adds a reseller under `parent`, or else under the caller. */
export function AddResellerDialog({ parent, suggestedName = '', onAdded }: AddResellerProps) {
  const t = useText();
  const { can, isOperator } = useSession();
  const panels =
    useRead('panels.usable', can('resellers.edit') ? { resellerId: parent?.id } : null).data?.items ?? [];
  const [chosenPanels, setChosenPanels] = useState<string[]>();
  const panelIds = chosenPanels ?? panels.map(({ id }) => String(id));
  const form = useForm<Values>({
    initialValues: {
      name: suggestedName,
      username: suggestUsername(suggestedName),
      email: '',
      phone: '',
      password: '',
      creditLimit: null,
      groupId: null,
      kind: 'plan',
      pricePerGb: null,
      pricePerAllottedGb: null,
      usernamePrefix: '',
      allowedIps: [],
      funding: { amount: null, paidBy: 'cash' },
    },
    onValuesChange({ name }, previous) {
      const followsName = name !== previous.name && previous.username === suggestUsername(previous.name);
      if (followsName) form.setFieldValue('username', suggestUsername(name));
    },
  });
  const { name, password, creditLimit, funding, usernamePrefix, allowedIps, ...fields } = form.values;

  async function submit(requestId: string) {
    const { amount, paidBy } = funding;
    const { id: resellerId } = await send('resellers.create', {
      ...fields,
      requestId,
      name: name.trim() || undefined,
      parentId: parent?.id,
      password: password || undefined,
      creditLimit: creditLimit ?? undefined,
      pricePerGb: fields.kind === 'plan' ? undefined : (fields.pricePerGb ?? undefined),
      pricePerAllottedGb: fields.pricePerAllottedGb ?? undefined,
      usernamePrefix: usernamePrefix || undefined,
      allowedIps: isOperator ? allowedIps : undefined,
      funding: amount ? { amount, paidBy: isOperator ? paidBy : undefined } : undefined,
    });
    await Promise.all(
      panelIds.map((id) =>
        send('panels.assign', { resellerId, panelId: Number(id), requestId: `${requestId}:${id}` }),
      ),
    );
    onAdded?.(resellerId);
  }

  return (
    <FormDialog
      title={parent ? t('actions.addUnder', { name: parent.name }) : t('actions.add')}
      submitLabel={t(parent ? 'actions.addSub' : 'actions.add')}
      doneMessage={t('actions.added', { name: name.trim() || fields.username })}
      size={520}
      form={form}
      onSubmit={submit}
    >
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <TextInput label={t('fields.name')} data-autofocus {...form.getInputProps('name')} />
        <TextInput
          label={t('fields.username')}
          description={t('hints.username')}
          required
          dir="ltr"
          autoComplete="off"
          {...form.getInputProps('username')}
        />
      </SimpleGrid>
      <KindFields propsOf={(field) => form.getInputProps(field)} kind={fields.kind} />
      {can('transactions.transfer') && (isOperator || !parent) && (
        <AmountInput label={t('fields.funding')} {...form.getInputProps('funding.amount')} />
      )}
      {isOperator && (
        <PaidByInput value={funding.paidBy} onChange={(way) => form.setFieldValue('funding.paidBy', way)} />
      )}
      {panels.length > 0 && (
        <Checkbox.Group label={t('fields.panels')} value={panelIds} onChange={setChosenPanels}>
          <Group gap="sm" mt={2}>
            {panels.map((panel) => (
              <Checkbox key={panel.id} value={String(panel.id)} label={panel.name} />
            ))}
          </Group>
        </Checkbox.Group>
      )}
      <MoreFields label={t('hints.more')}>
        <DetailFields propsOf={(field) => form.getInputProps(field)} passwordLabel={t('fields.password')} />
        <GroupSelect {...form.getInputProps('groupId')} />
        {isOperator && <OperatorFields propsOf={(field) => form.getInputProps(field)} />}
      </MoreFields>
    </FormDialog>
  );
}
