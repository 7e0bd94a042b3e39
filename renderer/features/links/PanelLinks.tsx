import { Anchor, Group, Text } from '@mantine/core';
import { useState } from 'react';
import { Link } from 'react-router';
import { MAX_PAGE } from '../../../contract/fields.ts';
import { useRead } from '../../base/api/client.ts';
import { useText } from './strings.ts';
import { useTieText } from './tie.ts';

const SHOWN_AT_FIRST = 8;

/** The resellers that are billed for what they do on a panel. Each leads to the place where its link is changed. */
export function PanelLinks({ panelId }: { panelId: number }) {
  const t = useText();
  const tieText = useTieText();
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  const links = useRead('panels.links', { panelId, limit }, { keepPrevious: true }).data;
  if (!links?.total) return null;
  const more = links.total - links.items.length;
  return (
    <div role="group" aria-label={t('billed')}>
      <Text size="xs" c="dimmed">
        {t('billed')}
      </Text>
      <Group gap="2px 20px">
        {links.items.map((link) => (
          <Text key={link.id} maw="100%" truncate>
            <Anchor
              component={Link}
              to={`/resellers/${link.resellerId}?tab=panels`}
              fw={500}
              underline="always"
            >
              <bdi>{link.resellerName}</bdi>
            </Anchor>{' '}
            <Text span size="xs" c="dimmed">
              {tieText(link)}
            </Text>
          </Text>
        ))}
        {more > 0 && (
          <Anchor component="button" onClick={() => setLimit(MAX_PAGE)}>
            {t('more', { count: more })}
          </Anchor>
        )}
      </Group>
    </div>
  );
}
