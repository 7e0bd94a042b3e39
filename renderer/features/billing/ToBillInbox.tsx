import { Anchor, Box, Button, Divider, Group, Stack, Text } from '@mantine/core';
import { Fragment } from 'react';
import { Link } from 'react-router';
import { useRead } from '../../base/api/client.ts';
import { Section } from '../../base/components/display.tsx';
import { ErrorAlert } from '../../base/components/feedback.tsx';
import { useWording } from '../../base/text/wording.ts';
import { Change, Username } from './Change.tsx';
import { FallQuestions } from './FallQuestions.tsx';
import { groupAlike, type Rows } from './rows.ts';
import { useText } from './strings.ts';
import { useSettle, useSettleAlike } from './use-settle.tsx';

const ROWS_READ = 100;
const GROUPS_SHOWN = 4;
const USERS_NAMED = 4;

function AlikeRows({ rows }: { rows: Rows }) {
  const t = useText();
  const { say } = useWording();
  const [first] = rows;
  const { alike: count } = first;
  const settle = useSettle();
  const charge = useSettleAlike(first);
  const waive = useSettleAlike(first, { waive: true });
  const named = rows.slice(0, USERS_NAMED);
  return (
    <Group gap="xs" role="group" aria-label={say(first.changePhrase, first.change)}>
      <Box flex="1 1 300px" miw={0}>
        <Change rows={rows} />
        <Group gap="0 10px" fz="xs" style={{ overflowWrap: 'anywhere' }}>
          {named.map((row, place) => (
            <Fragment key={row.id}>
              {row.resellerId !== named[place - 1]?.resellerId && <bdi>{row.resellerName}</bdi>}
              <Anchor component="button" inherit mih={24} onClick={() => settle([row])}>
                <Username row={row} />
              </Anchor>
            </Fragment>
          ))}
          {count > named.length && t('moreUsers', { count: count - named.length })}
        </Group>
      </Box>
      <Group gap="xs">
        <Button variant="default" loading={waive.isPending} onClick={() => waive.mutate()}>
          {t('waive', { count })}
        </Button>
        <Button variant="light" loading={charge.isPending} onClick={() => charge.mutate()}>
          {t('charge', { count })}
        </Button>
      </Group>
    </Group>
  );
}

/** The dashboard's inbox: the oldest rows, with those that read alike together. */
export default function ToBillInbox() {
  const t = useText();
  const { data, error } = useRead('unbilled.list', { limit: ROWS_READ });
  const total = data?.total ?? 0;
  const seeAll = total > 0 && (
    <Anchor component={Link} to="/to-bill">
      {t('seeAll', { count: total })}
    </Anchor>
  );
  return (
    <Section title={t('title')} action={seeAll}>
      <Stack gap="xs">
        <FallQuestions />
        {error && <ErrorAlert error={error} />}
        {groupAlike(data?.items ?? [])
          .slice(0, GROUPS_SHOWN)
          .map((rows) => (
            <Fragment key={rows[0].id}>
              <AlikeRows rows={rows} />
              <Divider />
            </Fragment>
          ))}
        <Text size="xs" c="dimmed">
          {t('whoever')}
        </Text>
      </Stack>
    </Section>
  );
}
