import { Button, Group, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { startOfMonth } from '../../../contract/calendars.ts';
import { shiftDay } from '../../../contract/dates.ts';
import { send, useRead } from '../../base/api/client.ts';
import { DayField } from '../../base/calendar/DayField.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Section } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useFormat } from '../../base/text/format.ts';
import { usePreferences } from '../../base/text/preferences.ts';
import { SettingRow } from '../settings/SettingRow.tsx';
import { useText } from './strings.ts';

function CloseDialog({ firstOpen }: { firstOpen?: string }) {
  const t = useText();
  const format = useFormat();
  const { calendar } = usePreferences();
  const yesterday = shiftDay(format.today(), -1);
  const lastMonthEnd = shiftDay(startOfMonth(format.today(), calendar), -1);
  const form = useForm({
    initialValues: { through: firstOpen && firstOpen > lastMonthEnd ? yesterday : lastMonthEnd },
  });
  const { through } = form.values;
  return (
    <FormDialog
      title={t('period.close')}
      submitLabel={t('period.closeSubmit')}
      doneMessage={t('period.closedThrough', { day: format.fullDay(through) })}
      form={form}
      onSubmit={(requestId) => send('books.closePeriod', { through, requestId })}
    >
      <Text c="dimmed">{t('period.closeExplanation')}</Text>
      <DayField
        label={t('period.through')}
        data-autofocus
        min={firstOpen}
        max={yesterday}
        {...form.getInputProps('through')}
      />
    </FormDialog>
  );
}

function ReopenDialog({ closedThrough }: { closedThrough: string }) {
  const t = useText();
  const { calendar } = usePreferences();
  const form = useForm<{ from: string | null }>({
    initialValues: { from: startOfMonth(closedThrough, calendar) },
  });
  return (
    <FormDialog
      title={t('period.reopenTitle')}
      submitLabel={t('period.reopen')}
      doneMessage={t('period.reopened')}
      danger
      form={form}
      onSubmit={(requestId) => send('books.reopenPeriod', { from: form.values.from ?? undefined, requestId })}
    >
      <Text c="dimmed">{t('period.reopenExplanation')}</Text>
      <DayField
        label={t('period.from')}
        placeholder={t('period.fromStart')}
        data-autofocus
        clearable
        max={closedThrough}
        {...form.getInputProps('from')}
      />
    </FormDialog>
  );
}

export function PeriodSection() {
  const t = useText();
  const format = useFormat();
  const openDialog = useOpenDialog();
  const query = useRead('books.period', {});
  return (
    <Section title={t('period.title')}>
      <Loaded query={query}>
        {({ closedThrough }) => {
          const firstOpen = closedThrough ? shiftDay(closedThrough, 1) : undefined;
          return (
            <SettingRow
              label={
                closedThrough
                  ? t('period.closedThrough', { day: format.fullDay(closedThrough) })
                  : t('period.open')
              }
              hint={t('period.hint')}
            >
              <Group gap="xs">
                <Button
                  variant="default"
                  disabled={firstOpen === format.today()}
                  onClick={() => openDialog(<CloseDialog firstOpen={firstOpen} />)}
                >
                  {t('period.close')}
                </Button>
                {closedThrough && (
                  <Button
                    variant="default"
                    onClick={() => openDialog(<ReopenDialog closedThrough={closedThrough} />)}
                  >
                    {t('period.reopen')}
                  </Button>
                )}
              </Group>
            </SettingRow>
          );
        }}
      </Loaded>
    </Section>
  );
}
