import { ActionIcon, Menu } from '@mantine/core';
import { IconDots, type Icon } from '@tabler/icons-react';
import { useCommonText } from './strings.ts';

export interface Action {
  label: string;
  icon: Icon;
  onClick: () => void;
  danger?: boolean;
}

/** A falsy action is left out, so write `can('x') && { ... }`. */
export type Actions = (Action | false | null | undefined)[];

export function ActionMenu({ actions, outlined = false }: { actions: Actions; outlined?: boolean }) {
  const t = useCommonText();
  const shown = actions.filter((action) => !!action);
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
        {shown.map(({ label, icon: Glyph, onClick, danger }) => (
          <Menu.Item
            key={label}
            color={danger ? 'red' : undefined}
            leftSection={<Glyph size={15} />}
            onClick={onClick}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
