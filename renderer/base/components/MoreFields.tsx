import { Anchor, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';

// The link had the focus and is removed, so the focus moves to the fields.
const focusFirstField = (fields: HTMLElement | null) =>
  fields?.querySelector<HTMLElement>('input, button')?.focus();

/** Keeps a form's rarely used fields behind a link. */
export function MoreFields({ label, children }: { label: string; children: ReactNode }) {
  const [isOpen, setIsOpen] = useState(false);
  if (isOpen)
    return (
      <Stack ref={focusFirstField} gap="sm">
        {children}
      </Stack>
    );
  return (
    <Anchor component="button" type="button" ta="start" onClick={() => setIsOpen(true)}>
      {label}
    </Anchor>
  );
}
