import { Anchor, Text, Timeline, Title } from '@mantine/core';
import { useState } from 'react';
import { MAX_PAGE } from '../../contract/fields.ts';
import { useRead } from '../api/client.ts';
import { useActorName } from '../audit/wording.ts';
import { Loaded } from '../components/feedback.tsx';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

const FIRST_EVENTS = 10;

export function ConfigTimeline({ configId }: { configId: number }) {
  const t = useText();
  const format = useFormat();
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
                  {event.sentence}
                </Text>
                <Text size="xs" c="dimmed">
                  {format.dateTime(event.at)} · {actorName(event)}
                  {event.meta.remote_success === false && ` · ${t('drawer.unconfirmed')}`}
                </Text>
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
