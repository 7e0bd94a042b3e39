import { Text } from '@mantine/core';
import { useRead } from '../api/client.ts';
import { Ltr, Section } from '../components/display.tsx';
import { Loaded } from '../components/feedback.tsx';
import { SettingRow } from './SettingRow.tsx';
import { useText } from './strings.ts';

const engines = { 'better-sqlite3': 'native', 'sql.js': 'portable', postgres: 'postgres' } as const;

export function StorageSection() {
  const t = useText();
  const query = useRead('books.info', {});
  return (
    <Section title={t('storage.title')}>
      <Loaded query={query}>
        {({ file, engine, keySource }) => (
          <>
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
