import { Menu } from '@mantine/core';
import { IconPalette } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useSession } from '../../base/api/session.ts';
import { useText } from './strings.ts';

/** A reseller has no Settings screen, so it edits its brand from this menu item. */
export function BrandingMenuItem() {
  const t = useText();
  const { reseller } = useSession();
  return (
    reseller && (
      <Menu.Item
        component={Link}
        to={`/resellers/${reseller.id}?tab=branding`}
        leftSection={<IconPalette size={15} />}
      >
        {t('title')}
      </Menu.Item>
    )
  );
}
