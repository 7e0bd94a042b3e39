import { Text } from '@mantine/core';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { Ltr } from '../../base/components/display.tsx';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';
import classes from './Change.module.css';

/** What rows that read alike changed, and why they were not charged. */
export function Change({ rows }: { rows: UnbilledView[] }) {
  const t = useText();
  const { say } = useWording();
  const [first] = rows;
  const doubts = new Set(rows.flatMap(({ doubt }) => doubt ?? []));
  return (
    <div>
      <Text fw={600} className={classes.heading}>
        {first && say(first.changePhrase, first.change)}
      </Text>
      {[...doubts].map((doubt) => (
        <Text key={doubt} size="xs" c="dimmed">
          {t(`doubts.${doubt}`)}
        </Text>
      ))}
    </div>
  );
}

/** An admin's traffic beyond its users' has no username. */
export function Username({ row }: { row: UnbilledView }) {
  const t = useText();
  return row.username === null ? t('unseenUsers') : <Ltr>{row.username}</Ltr>;
}
