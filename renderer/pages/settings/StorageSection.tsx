import { Alert, List, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useRead } from '../../base/api/client.ts';
import { Ltr, Section } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { SettingRow } from '../../features/settings/SettingRow.tsx';
import { useText } from '../../features/settings/strings.ts';

const engines = { 'better-sqlite3': 'native', 'sql.js': 'portable', postgres: 'postgres' } as const;

function MoveToNative({ bytes, maxBytes }: { bytes: number; maxBytes: number }) {
  const t = useText();
  const format = useFormat();
  return (
    <Alert
      color="yellow"
      p="sm"
      mb="sm"
      role="note"
      icon={<IconAlertTriangle size={18} />}
      title={t('storage.outgrown.title')}
    >
      {t('storage.outgrown.why', { size: format.bytes(bytes), limit: format.bytes(maxBytes) })}
      <List type="ordered" size="sm" mt="xs" spacing={2}>
        <List.Item>{t('storage.outgrown.quit')}</List.Item>
        <List.Item>{t('storage.outgrown.update')}</List.Item>
        <List.Item>{t('storage.outgrown.start')}</List.Item>
      </List>
    </Alert>
  );
}

export function StorageSection() {
  const t = useText();
  const query = useRead('books.info', {});
  return (
    <Section title={t('storage.title')}>
      <Loaded query={query}>
        {({ file, engine, keySource, outgrown }) => (
          <>
            {outgrown && <MoveToNative {...outgrown} />}
            <SettingRow
              label={t('storage.file')}
              hint={engine !== 'postgres' && t(file === null ? 'storage.inMemoryHint' : 'storage.fileHint')}
            >
              {file === null ? (
                t(engine === 'postgres' ? 'storage.onServer' : 'storage.inMemory')
              ) : (
                <Ltr>{file}</Ltr>
              )}
            </SettingRow>
            <SettingRow
              label={t('storage.engine')}
              hint={(file !== null || engine === 'postgres') && t(`storage.engines.${engines[engine]}.hint`)}
            >
              {t(`storage.engines.${engines[engine]}.label`)}
            </SettingRow>
            <SettingRow label={t('storage.key')} hint={t(`storage.keys.${keySource}.hint`)}>
              <Text c={keySource === 'memory' && file !== null ? 'var(--bad)' : undefined}>
                {t(`storage.keys.${keySource}.label`)}
              </Text>
            </SettingRow>
          </>
        )}
      </Loaded>
    </Section>
  );
}
