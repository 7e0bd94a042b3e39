import { Box, Text } from '@mantine/core';
import type { Output } from '../../../contract/methods.ts';
import type { AdoptionRule } from '../../../contract/methods/reconcile.ts';
import { Ltr } from '../../base/components/display.tsx';
import { PlainTable } from '../../base/table/PlainTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useReseller } from './OwnerFields.tsx';
import { useText } from './strings.ts';

export type Preview = Output<'unknownUsers.preview'>;

type Share = Preview['rules'][number] & { rule: AdoptionRule };

const listed = (examples: string[], count: number) =>
  [...examples, ...(count > examples.length ? ['…'] : [])].join(', ');

function NewOwner({ share: { rule, plans, withoutPlan } }: { share: Share }) {
  const t = useText();
  const reseller = useReseller(rule.resellerId);
  const isFreeForm = plans.length === 0 && withoutPlan.count === 0;
  return (
    <Box miw={{ sm: 140 }}>
      <Text>{rule.resellerId === undefined ? t('owner.self') : reseller?.name}</Text>
      <Text size="xs" c="dimmed">
        {isFreeForm && reseller?.kind === 'traffic' && reseller.quotaBytes === null && t('owner.noQuota')}
      </Text>
    </Box>
  );
}

function Plans({ share: { count, plans, withoutPlan } }: { share: Share }) {
  const t = useText();
  if (plans.length === 0 && withoutPlan.count === 0) return count > 0 && t('owner.freeForm');
  return (
    <>
      {plans.map((plan) => (
        <Text key={plan.id}>{t('wizard.planShare', plan)}</Text>
      ))}
      {withoutPlan.count > 0 && (
        <>
          <Text c="var(--mantine-color-yellow-light-color)">
            {t('wizard.withoutPlan', { count: withoutPlan.count })}
          </Text>
          <Text size="xs" c="dimmed">
            <Ltr>{listed(withoutPlan.examples, withoutPlan.count)}</Ltr>
          </Text>
        </>
      )}
    </>
  );
}

const ownerCell = (share: Share) => <NewOwner share={share} />;
const plansCell = (share: Share) => <Plans share={share} />;

export function AdoptionPreview({ rules, preview }: { rules: AdoptionRule[]; preview: Preview }) {
  const t = useText();
  const format = useFormat();
  const shares = rules.flatMap((rule, index): Share[] => {
    const share = preview.rules[index];
    return share ? [{ ...share, rule }] : [];
  });
  const group = ({ rule, examples, count }: Share) => (
    <Box miw={{ sm: 240 }}>
      <Text fw={500}>
        <bdi>{rule.admin ?? rule.prefix ?? t('wizard.rest')}</bdi>
      </Text>
      <Text size="xs" c="dimmed">
        <Ltr>{listed(examples, count)}</Ltr>
      </Text>
    </Box>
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
          { id: 'group', header: t('wizard.group'), wraps: true, cell: group },
          { id: 'owner', header: t('wizard.owner'), wraps: true, cell: ownerCell },
          { id: 'plans', header: t('wizard.plans'), wraps: true, grow: true, cell: plansCell },
          { id: 'count', header: t('wizard.count'), numeric: true, cell: users },
        ]}
      />
      {shares.some(({ withoutPlan }) => withoutPlan.count > 0) && (
        <Text c="dimmed">{t('wizard.withoutPlanHint')}</Text>
      )}
      {preview.unmatched > 0 && <Text c="dimmed">{t('wizard.left', { count: preview.unmatched })}</Text>}
    </>
  );
}
