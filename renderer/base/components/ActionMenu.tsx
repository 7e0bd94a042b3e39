import { ActionIcon, Menu } from '@mantine/core';
import { IconDots, type Icon } from '@tabler/icons-react';
import { Fragment, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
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
  const [state, setState] = useState<'unused' | 'closed' | 'open'>('unused');
  const target = useRef<HTMLButtonElement>(null);
  const present = actions.filter((action) => !!action);
  const shown = present.flatMap((action, index) =>
    action === 'divider' ? [] : { ...action, startsGroup: present[index - 1] === 'divider' },
  );
  if (shown.length === 0) return null;

  const button = {
    variant: outlined ? 'default' : 'subtle',
    color: 'gray',
    size: outlined ? 'input-sm' : 26,
    'aria-label': t('table.actions'),
    children: <IconDots size={16} />,
  };
  function openFirstTime() {
    // In two steps, so that the menu notes its button as the place to give the focus back to.
    flushSync(() => setState('closed'));
    target.current?.focus();
    setState('open');
  }
  // A table has one in every row, and a closed menu costs as much to draw as the rest of the row.
  if (state === 'unused')
    return <ActionIcon {...button} aria-haspopup="menu" aria-expanded={false} onClick={openFirstTime} />;
  return (
    <Menu
      position="bottom-end"
      opened={state === 'open'}
      onChange={(isOpen) => setState(isOpen ? 'open' : 'closed')}
    >
      <Menu.Target>
        <ActionIcon {...button} ref={target} />
      </Menu.Target>
      <Menu.Dropdown miw={180}>
        {shown.map(({ label, icon: Glyph, onClick, danger, startsGroup }, index) => (
          <Fragment key={label}>
            {startsGroup && index > 0 && <Menu.Divider />}
            <Menu.Item
              c={danger ? 'var(--bad)' : undefined}
              leftSection={<Glyph size={15} />}
              onClick={onClick}
            >
              {label}
            </Menu.Item>
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
