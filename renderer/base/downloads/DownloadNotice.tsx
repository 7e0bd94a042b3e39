import { Button, Group, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useLocale } from '../text/locale.ts';
import { useText } from './strings.ts';

function Written({ bytes, onCancel }: { bytes: number; onCancel: () => void }) {
  const t = useText();
  const locale = useLocale();
  return (
    <Group justify="space-between" gap="xs">
      <Text inherit className="figure">
        {t('written', { size: locale.bytes(bytes) })}
      </Text>
      <Button variant="default" size="compact-xs" onClick={onCancel}>
        {t('cancel')}
      </Button>
    </Group>
  );
}

const Failed = () => useText()('failed');

/** Shows a file's progress. It stays while its owner moves on to other screens. */
export function downloadNotice(title: string, onCancel: () => void) {
  const busy = (bytes: number) => ({
    title,
    message: <Written bytes={bytes} onCancel={onCancel} />,
    loading: true,
    autoClose: false,
    withCloseButton: false,
  });
  let id: string | undefined;
  return {
    progress(bytes: number) {
      if (id === undefined) id = notifications.show(busy(bytes));
      else notifications.update({ id, ...busy(bytes) });
    },
    hide() {
      if (id !== undefined) notifications.hide(id);
    },
    fail() {
      notifications.show({ title, message: <Failed />, color: 'red', autoClose: false });
    },
  };
}
