import { ActionIcon, Menu } from '@mantine/core';
import { IconDots, type Icon } from '@tabler/icons-react';
import { Fragment } from 'react';
import { useCommonText } from './strings.ts';

export interface Action {
  label: string;
  icon: Icon;
  onClick: () => void;
  danger?: boolean;
}

/** A falsy action is left out, so write `can('x') && { ... }`. */
export type Actions = (Action | 'divider' | false | null | undefined)[];

export function ActionMenu({ actions, outlined = false }: { actions: Actions; outlined?: boolean }) {
  const t = useCommonText();
  const present = actions.filter((action) => !!action);
  const shown = present.flatMap((action, index) =>
    action === 'divider' ? [] : { ...action, startsGroup: present[index - 1] === 'divider' },
  );
  if (shown.length === 0) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          variant={outlined ? 'default' : 'subtle'}
          color="gray"
          size={outlined ? 'input-sm' : 26}
          aria-label={t('table.actions')}
        >
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={180}>
        {shown.map(({ label, icon: Glyph, onClick, danger, startsGroup }, index) => (
          <Fragment key={label}>
            {startsGroup && index > 0 && <Menu.Divider />}
            <Menu.Item color={danger ? 'red' : undefined} leftSection={<Glyph size={15} />} onClick={onClick}>
              {label}
            </Menu.Item>
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
