import { Checkbox, Radio, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';

export function AllowedPlansDialog({
  reseller: { id, name },
  planIds,
}: {
  reseller: ResellerView;
  planIds: number[] | null;
}) {
  const t = useText();
  const common = useCommonText();
  const plans = useRead('plans.list', { limit: MAX_PAGE }).data?.items ?? [];
  const form = useForm({
    initialValues: { reach: planIds ? 'chosen' : 'every', planIds: planIds?.map(String) ?? [] },
  });
  const chosen = form.values.reach === 'chosen' ? form.values.planIds.map(Number) : null;
  return (
    <FormDialog
      title={t('allowed.title', { name })}
      submitLabel={common('save')}
      doneMessage={t('allowed.saved', { name })}
      form={form}
      onSubmit={(requestId) => send('plans.setAllowed', { resellerId: id, planIds: chosen, requestId })}
    >
      <Radio.Group aria-label={t('allowed.action')} {...form.getInputProps('reach')}>
        <Stack gap="xs">
          <Radio value="every" label={t('allowed.every')} data-autofocus />
          <Radio value="chosen" label={t('allowed.chosen')} description={t('allowed.chosenHint')} />
        </Stack>
      </Radio.Group>
      {chosen && (
        <Checkbox.Group aria-label={t('title')} ps={32} {...form.getInputProps('planIds')}>
          <Stack gap={6}>
            {plans.map((plan) => (
              <Checkbox key={plan.id} value={String(plan.id)} label={plan.name} />
            ))}
          </Stack>
        </Checkbox.Group>
      )}
    </FormDialog>
  );
}
