import { Anchor, Text, Timeline, Title } from '@mantine/core';
import { useState } from 'react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import { offReason } from '../../../contract/methods/configs.ts';
import { useRead, type RowOf } from '../../base/api/client.ts';
import { Loaded } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { useActorName, lastErrorOf } from '../audit/row-text.ts';
import { useText } from './strings.ts';

const FIRST_EVENTS = 10;

/** Why it happened, and how its panel took it. */
function Telemetry({ reason, meta }: RowOf<'configs.timeline'>) {
  const t = useText();
  const { say, label } = useWording();
  const format = useFormat();
  const { remote_success: confirmed, attempts, last_error: lastError, panel_id: panelId } = meta;
  const known = offReason.safeParse(reason).data;
  const parts = [
    reason && (known ? t(`reasons.${known}`) : label(reason)),
    typeof panelId === 'number' && t(confirmed ? 'drawer.confirmed' : 'drawer.unconfirmed'),
    typeof attempts === 'number' && attempts > 0 && t('drawer.attempts', { count: attempts }),
  ];
  return (
    <>
      <Text size="xs" c="dimmed">
        {format.series(...parts)}
      </Text>
      {typeof lastError === 'string' && (
        <Text size="xs" c={confirmed ? 'dimmed' : 'var(--bad)'} style={{ overflowWrap: 'anywhere' }}>
          {t('drawer.lastError', { error: lastErrorOf(meta, say) })}
        </Text>
      )}
    </>
  );
}

export function ConfigTimeline({ configId }: { configId: number }) {
  const t = useText();
  const format = useFormat();
  const { say } = useWording();
  const actorName = useActorName();
  const [limit, setLimit] = useState(FIRST_EVENTS);
  const query = useRead('configs.timeline', { id: configId, limit }, { keepPrevious: true });
  const total = Math.min(query.data?.total ?? 0, MAX_PAGE);
  if (query.data?.total === 0) return null;
  return (
    <section>
      <Title order={3} mb="sm">
        {t('drawer.timeline')}
      </Title>
      <Loaded query={query}>
        {({ items }) => (
          <Timeline
            bulletSize={10}
            lineWidth={2}
            styles={{ item: { marginBlockStart: 0, paddingBlockEnd: 10 } }}
          >
            {items.map((event) => (
              <Timeline.Item key={event.id}>
                <Text lh={1.3} pos="relative" top={-4} style={{ overflowWrap: 'anywhere' }}>
                  {say(event.sentencePhrase, event.sentence)}
                </Text>
                <Text size="xs" c="dimmed">
                  {format.series(format.dateTime(event.at), actorName(event))}
                </Text>
                <Telemetry {...event} />
              </Timeline.Item>
            ))}
          </Timeline>
        )}
      </Loaded>
      {limit < total && (
        <Anchor component="button" onClick={() => setLimit(Math.min(limit * 4, MAX_PAGE))}>
          {t('drawer.older')}
        </Anchor>
      )}
    </section>
  );
}
