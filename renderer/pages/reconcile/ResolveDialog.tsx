import { Text } from '@mantine/core';
import type { DifferenceView } from '../../../contract/methods/reconcile.ts';
import { send } from '../../base/api/client.ts';
import { Facts } from '../../base/components/display.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useShowOutcome } from '../../features/bulk/OutcomeDialog.tsx';
import { Side } from './Side.tsx';
import { useText } from './strings.ts';

/** `bringBack` does the same as `adopt`, and is worded for a config whose customer is cut off. */
export type Way = 'bringBack' | 'adopt' | 'overwrite';

export function ResolveDialog({
  way,
  rows,
  onDone,
}: {
  way: Way;
  rows: DifferenceView[];
  onDone?: () => void;
}) {
  const t = useText();
  const showOutcome = useShowOutcome();
  const only = rows.length === 1 ? rows[0] : undefined;
  const missing = rows.filter(({ panel }) => panel === null).length;
  const kinds = new Set(rows.flatMap((row) => row.kinds));
  const meters = (['usage', 'counter'] as const).filter((kind) => kinds.delete(kind));
  kinds.delete('missing');

  async function submit(requestId: string) {
    const method = way === 'overwrite' ? 'differences.overwrite' : 'differences.adopt';
    const result = await send(method, { ids: rows.map(({ id }) => id), requestId });
    showOutcome({ result, labels: { done: t(`${way}.done`), refused: t(`${way}.refused`) } });
    onDone?.();
  }

  return (
    <FormDialog
      title={t(`${way}.title`, { count: rows.length, name: only?.username ?? '' })}
      submitLabel={t(`${way}.action`)}
      danger={way === 'adopt' && missing > 0}
      size={500}
      onSubmit={submit}
    >
      {only && (
        <Facts
          items={[
            [t('differences.books'), <Side key="books" side={only.books} marked={only.kinds} />],
            [t('differences.panel'), <Side key="panel" side={only.panel} marked={only.kinds} />],
          ]}
        />
      )}
      {(way === 'bringBack' || kinds.size > 0) && <Text>{t(`${way}.hint`)}</Text>}
      {way !== 'bringBack' && (
        <>
          {meters.map((kind) => (
            <Text key={kind}>{t(`${way}.${kind}`)}</Text>
          ))}
          {missing > 0 && <Text fw={500}>{t(`${way}.missing`, { count: missing })}</Text>}
        </>
      )}
    </FormDialog>
  );
}
