import { Autocomplete, SegmentedControl, Select, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { Output } from '../../../contract/methods.ts';
import type { Tie } from '../../../contract/methods/billing-setup.ts';
import { linkMethods, type WhenUnpaid } from '../../../contract/methods/links.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { NoCreditWarning } from './NoCreditWarning.tsx';
import { useText } from './strings.ts';
import { surveyOf } from './survey.ts';
import { WhenUnpaidField } from './WhenUnpaidField.tsx';

type Panel = Output<'panels.usable'>['items'][number];

interface Values extends Record<Tie, string> {
  panelId: string;
  tie: Tie | null;
  whenUnpaid: WhenUnpaid;
}

/** The most exact first. */
function tiesOf({ abilities }: Panel): [Tie, ...Tie[]] {
  if (abilities.admins) return ['admin', 'prefix'];
  return abilities.linksByService ? ['serviceId', 'prefix'] : ['prefix'];
}

const blank = { tie: null, admin: '', serviceId: '', prefix: '' };

export function AddLinkDialog({ reseller, panels }: { reseller: ResellerView; panels: [Panel, ...Panel[]] }) {
  const t = useText();
  const form = useForm<Values>({
    initialValues: { panelId: String(panels[0].id), ...blank, whenUnpaid: 'notify' },
  });
  const panel = panels.find(({ id }) => String(id) === form.values.panelId) ?? panels[0];
  const ties = tiesOf(panel);
  const tie = form.values.tie ?? ties[0];
  const { [tie]: value, whenUnpaid } = form.values;
  const survey = useQuery(surveyOf(panel.id)).data;
  const groups = survey?.groups.filter((group) => group.tie === tie) ?? [];
  const chosen = groups.find((group) => group.value === value.trim());
  const isUnheardOf = tie === 'admin' && survey?.hidesAdmins === false && value.trim() !== '';
  const found = chosen ? t('add.found', { count: chosen.users }) : isUnheardOf && t('add.noSuchAdmin');
  const field = { label: t(`ties.${tie}`), required: true, description: found, ...form.getInputProps(tie) };

  return (
    <FormDialog
      title={t('add.title', { name: reseller.name })}
      submitLabel={t('add.action')}
      doneMessage={t('add.done', { name: reseller.name })}
      size={500}
      form={form}
      onSubmit={(requestId) =>
        send('panels.link', {
          panelId: panel.id,
          resellerId: reseller.id,
          [tie]: value,
          whenUnpaid,
          requestId,
        })
      }
    >
      <Select
        label={t('add.panel')}
        data-autofocus
        data={panels.map(({ id, name }) => ({ value: String(id), label: name }))}
        {...form.getInputProps('panelId')}
        onChange={(panelId) => panelId && form.setValues({ panelId, ...blank })}
      />
      {ties.length > 1 && (
        <SegmentedControl
          size="xs"
          aria-label={t('add.by')}
          data={ties.map((each) => ({ value: each, label: t(`by.${each}`) }))}
          value={tie}
          onChange={(next) => form.setFieldValue('tie', next)}
        />
      )}
      {tie === 'serviceId' ? (
        <Select {...field} data={panel.services.map(({ id, name }) => ({ value: id, label: name || id }))} />
      ) : (
        <Autocomplete
          {...field}
          dir="ltr"
          spellCheck={false}
          openOnFocus={false}
          maxLength={limitsOf(linkMethods['panels.link'], tie).maxLength}
          data={groups.filter(({ linkId }) => linkId === null).map((group) => group.value)}
        />
      )}
      <WhenUnpaidField value={whenUnpaid} onChange={(next) => form.setFieldValue('whenUnpaid', next)} />
      <Text c="dimmed">{t('add.terms')}</Text>
      <NoCreditWarning resellerId={reseller.id} />
    </FormDialog>
  );
}
