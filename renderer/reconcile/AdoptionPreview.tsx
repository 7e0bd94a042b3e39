import { Paper, Table, Text } from '@mantine/core';
import type { Output } from '../../contract/methods.ts';
import type { AdoptionRule } from '../../contract/methods/reconcile.ts';
import { Ltr } from '../components/display.tsx';
import { useFormat } from '../text/format.ts';
import { usePlans, useReseller } from './OwnerFields.tsx';
import { useText } from './strings.ts';

export type Preview = Output<'unknownUsers.preview'>;

function Share({ rule, share }: { rule: AdoptionRule; share: Preview['rules'][number] }) {
  const t = useText();
  const format = useFormat();
  const reseller = useReseller(rule.resellerId);
  const plan = usePlans().find(({ id }) => id === rule.planId);
  const { count, inactive, examples } = share;
  return (
    <Table.Tr style={{ verticalAlign: 'top' }}>
      <Table.Td w="50%" style={{ whiteSpace: 'normal', overflowWrap: 'anywhere' }}>
        <Text fw={500}>
          <bdi>{rule.admin ?? rule.prefix ?? t('wizard.rest')}</bdi>
        </Text>
        <Text size="xs" c="dimmed">
          <Ltr>{[...examples, ...(count > examples.length ? ['…'] : [])].join(', ')}</Ltr>
        </Text>
      </Table.Td>
      <Table.Td style={{ whiteSpace: 'normal' }}>
        <Text>{rule.resellerId === undefined ? t('owner.self') : reseller?.name}</Text>
        <Text size="xs" c="dimmed">
          {plan?.name ?? t(reseller?.quotaBytes === null ? 'owner.noQuota' : 'owner.freeForm')}
        </Text>
      </Table.Td>
      <Table.Td ta="end" className="figure">
        <Text fw={500}>{format.number(count)}</Text>
        <Text size="xs" c="dimmed">
          {inactive > 0 && t('wizard.inactive', { count: inactive })}
        </Text>
      </Table.Td>
    </Table.Tr>
  );
}

export function AdoptionPreview({ rules, preview }: { rules: AdoptionRule[]; preview: Preview }) {
  const t = useText();
  return (
    <>
      <Paper withBorder className="table-frame">
        <Table>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>{t('wizard.group')}</Table.Th>
              <Table.Th>{t('wizard.owner')}</Table.Th>
              <Table.Th ta="end">{t('wizard.count')}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rules.map((rule, index) => {
              const share = preview.rules[index];
              return share && <Share key={rule.admin ?? rule.prefix ?? ''} rule={rule} share={share} />;
            })}
          </Table.Tbody>
        </Table>
      </Paper>
      {preview.unmatched > 0 && <Text c="dimmed">{t('wizard.left', { count: preview.unmatched })}</Text>}
    </>
  );
}
