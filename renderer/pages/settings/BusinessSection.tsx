import { TextInput } from '@mantine/core';
import { bookMethods } from '../../../contract/methods/books.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { Ltr, Section } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { SettingRow } from '../../features/settings/SettingRow.tsx';
import { useText } from '../../features/settings/strings.ts';
import { ValueForm } from '../../features/settings/ValueForm.tsx';

export function BusinessSection() {
  const t = useText();
  const format = useFormat();
  const { book } = useSession();
  return (
    <Section title={t('business.title')}>
      <SettingRow label={t('business.name')} hint={t('business.nameHint')}>
        <ValueForm
          label={t('business.name')}
          saved={book.name}
          onSave={(name, requestId) => send('books.rename', { name: String(name), requestId })}
        >
          {(props) => (
            <TextInput maxLength={limitsOf(bookMethods['books.rename'], 'name').maxLength} {...props} />
          )}
        </ValueForm>
      </SettingRow>
      <SettingRow label={t('business.unit')} hint={t('business.unitHint')}>
        {t('business.unitValue', {
          unit: format.unitName(book.unit),
          example: format.money(1250 * 10 ** book.decimals),
        })}
      </SettingRow>
      <SettingRow label={t('business.zone')} hint={t('business.zoneHint')}>
        <Ltr>{book.zone}</Ltr>
      </SettingRow>
    </Section>
  );
}
