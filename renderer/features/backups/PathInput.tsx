import { Button, TextInput, type TextInputProps } from '@mantine/core';
import { send, useRead } from '../../base/api/client.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { useText } from './strings.ts';

interface PathInputProps extends TextInputProps {
  kind: 'folder' | 'file';
  onPick: (path: string) => void;
}

/** A typed path, with the system's own dialog beside it on the desktop. */
export function PathInput({ kind, onPick, ...props }: PathInputProps) {
  const t = useText();
  const canBrowse = useRead('backups.status', {}).data?.canBrowse;
  const browse = useAction(async () => {
    const { path } = await send('backups.browse', { kind });
    if (path) onPick(path);
  });
  const button = (
    <Button variant="subtle" size="compact-xs" onClick={() => browse.mutate()}>
      {t('browse')}
    </Button>
  );
  return (
    <TextInput
      required
      data-autofocus
      dir="ltr"
      spellCheck={false}
      description={!canBrowse && t('folder.typed')}
      {...(canBrowse && { rightSection: button, rightSectionWidth: 72 })}
      {...props}
    />
  );
}
