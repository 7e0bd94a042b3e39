import { Anchor, Group, Paper, Stack, Table, Text } from '@mantine/core';
import { Link } from 'react-router';
import type { AuditView } from '../../../contract/methods/audit.ts';
import { Dialog, useCloseDialog } from '../../base/components/dialogs.tsx';
import { Facts, Ltr } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useActorName, useTargetName, useValueText, lastErrorOf } from './row-text.ts';
import { useText } from './strings.ts';

const pages: Record<string, string> = { reseller: '/resellers/', config: '/configs?open=' };

const fieldsOf = (side: unknown) =>
  new Map<string, unknown>(side instanceof Object ? Object.entries(side) : []);

function Changes({ meta }: Pick<AuditView, 'meta'>) {
  const { label } = useWording();
  const t = useText();
  const valueText = useValueText();
  const before = fieldsOf(meta.before);
  const after = fieldsOf(meta.after);
  const named = Array.isArray(meta.changed) ? meta.changed.map(String) : [];
  const fields = [...new Set([...before.keys(), ...after.keys(), ...named])];
  if (fields.length === 0) return null;
  return (
    <Paper withBorder>
      <Table layout="fixed">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t('fields.field')}</Table.Th>
            <Table.Th>{t('fields.before')}</Table.Th>
            <Table.Th>{t('fields.after')}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {fields.map((field) => (
            <Table.Tr key={field}>
              <Table.Td>{label(field)}</Table.Td>
              {before.has(field) || after.has(field) ? (
                <>
                  <Table.Td c="dimmed">{valueText(field, before.get(field))}</Table.Td>
                  <Table.Td fw={500}>{valueText(field, after.get(field))}</Table.Td>
                </>
              ) : (
                <Table.Td colSpan={2} c="dimmed">
                  {t('withheld')}
                </Table.Td>
              )}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}

export function AuditDialog({ row, onShowTarget }: { row: AuditView; onShowTarget: () => void }) {
  const { say, label } = useWording();
  const t = useText();
  const format = useFormat();
  const close = useCloseDialog();
  const actorName = useActorName();
  const targetName = useTargetName()(row);
  const valueText = useValueText();
  const page = row.targetId !== null && pages[row.targetType];
  const details = Object.entries(row.meta).filter(
    ([field, value]) =>
      value !== null &&
      value !== '' &&
      !['before', 'after', 'changed', 'reason', 'last_error_phrase'].includes(field),
  );

  function showTarget() {
    close();
    onShowTarget();
  }

  const target = (
    <Group gap="0 14px">
      {page ? (
        <Anchor component={Link} to={`${page}${row.targetId}`} onClick={close}>
          {targetName}
        </Anchor>
      ) : (
        targetName
      )}
      <Anchor component="button" onClick={showTarget}>
        {t('sameTarget')}
      </Anchor>
    </Group>
  );

  return (
    <Dialog title={t('row', { id: row.id })} size={540}>
      <Stack data-autofocus tabIndex={-1} style={{ outline: 0 }}>
        <Text size="md" fw={500}>
          {say(row.sentencePhrase, row.sentence)}
        </Text>
        <Facts
          items={[
            [t('fields.time'), format.dateTime(row.at)],
            [t('fields.actor'), actorName(row)],
            row.address !== null && [t('fields.address'), <Ltr key="address">{row.address}</Ltr>],
            [t('fields.action'), label(row.action)],
            [t('fields.target'), target],
            row.reason !== null && [t('fields.reason'), label(row.reason)],
            ...details.map(([field, value]): [string, string] => [
              label(field),
              field === 'last_error' ? lastErrorOf(row.meta, say) : valueText(field, value),
            ]),
          ]}
        />
        <Changes meta={row.meta} />
      </Stack>
    </Dialog>
  );
}
