import { Button, Group, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import { useRef } from 'react';
import { useCommonText } from './strings.ts';

/** A link or key to hand on. */
export function CopyField({ label, value }: { label: string; value: string }) {
  const t = useCommonText();
  const clipboard = useClipboard();
  const input = useRef<HTMLInputElement>(null);
  return (
    <Group gap="xs" wrap="nowrap" align="start">
      <TextInput
        ref={input}
        flex={1}
        readOnly
        dir="ltr"
        aria-label={label}
        value={value}
        description={clipboard.error && t('copyByHand')}
        onFocus={(event) => event.currentTarget.select()}
      />
      <Button
        variant="default"
        leftSection={clipboard.copied ? <IconCheck size={15} color="var(--good)" /> : <IconCopy size={15} />}
        onClick={() => {
          input.current?.select();
          clipboard.copy(value);
        }}
      >
        {t(clipboard.copied ? 'copied' : 'copy')}
      </Button>
    </Group>
  );
}
