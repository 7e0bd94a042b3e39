import { Text } from '@mantine/core';
import type { Output } from '../../contract/methods.ts';
import type { AdoptionRule } from '../../contract/methods/reconcile.ts';
import { Ltr } from '../components/display.tsx';
import { PlainTable } from '../components/PlainTable.tsx';
import { useFormat } from '../text/format.ts';
import { usePlans, useReseller } from './OwnerFields.tsx';
import { useText } from './strings.ts';

export type Preview = Output<'unknownUsers.preview'>;

type Share = Preview['rules'][number] & { rule: AdoptionRule };

function NewOwner({ rule }: { rule: AdoptionRule }) {
  const t = useText();
  const reseller = useReseller(rule.resellerId);
  const plan = usePlans().find(({ id }) => id === rule.planId);
  return (
    <>
      <Text>{rule.resellerId === undefined ? t('owner.self') : reseller?.name}</Text>
      <Text size="xs" c="dimmed">
        {plan?.name ?? t(reseller?.quotaBytes === null ? 'owner.noQuota' : 'owner.freeForm')}
      </Text>
    </>
  );
}

const owner = ({ rule }: Share) => <NewOwner rule={rule} />;

export function AdoptionPreview({ rules, preview }: { rules: AdoptionRule[]; preview: Preview }) {
  const t = useText();
  const format = useFormat();
  const shares = rules.flatMap((rule, index): Share[] => {
    const share = preview.rules[index];
    return share ? [{ ...share, rule }] : [];
  });
  const group = ({ rule, examples, count }: Share) => (
    <>
      <Text fw={500}>
        <bdi>{rule.admin ?? rule.prefix ?? t('wizard.rest')}</bdi>
      </Text>
      <Text size="xs" c="dimmed">
        <Ltr>{[...examples, ...(count > examples.length ? ['…'] : [])].join(', ')}</Ltr>
      </Text>
    </>
  );
  const users = ({ count, inactive }: Share) => (
    <>
      <Text fw={500}>{format.number(count)}</Text>
      <Text size="xs" c="dimmed">
        {inactive > 0 && t('wizard.inactive', { count: inactive })}
      </Text>
    </>
  );
  return (
    <>
      <PlainTable
        rows={shares}
        columns={[
          { header: t('wizard.group'), wraps: true, cell: group },
          { header: t('wizard.owner'), wraps: true, cell: owner },
          { header: t('wizard.count'), numeric: true, cell: users },
        ]}
      />
      {preview.unmatched > 0 && <Text c="dimmed">{t('wizard.left', { count: preview.unmatched })}</Text>}
    </>
  );
}
