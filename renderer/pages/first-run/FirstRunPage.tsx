import {
  Button,
  Center,
  Group,
  Input,
  Paper,
  SegmentedControl,
  Select,
  Stack,
  Text,
  TextInput,
  Title,
} from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMemo } from 'react';
import { switchBooks } from '../../base/api/client.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { LanguageCorner } from '../../base/components/LanguageChoices.tsx';
import logo from '../../base/components/logo.svg?no-inline';
import { useLocale } from '../../base/text/locale.ts';
import { RestoreOffer } from '../../features/backups/RestoreOffer.tsx';
import { DecimalsSelect } from '../../features/ledger/DecimalsSelect.tsx';
import { useText } from './strings.ts';

const creditUnits = ['credits', 'days', 'units', 'licences'] as const;
const currencies = Intl.supportedValuesOf('currency');
const localZone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
const zones = [...new Set([localZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];

function usualDecimals(currency: string): number {
  if (!currencies.includes(currency)) return 0;
  return (
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2
  );
}

function NewBooksForm() {
  const t = useText();
  const locale = useLocale();
  const form = useForm({ initialValues: { name: '', unit: 'USD', decimals: 2, zone: localZone } });
  const { name, ...book } = form.values;
  const isCredits = creditUnits.some((unit) => unit === book.unit);
  const chooseUnit = (unit: string | null) => unit && form.setValues({ unit, decimals: usualDecimals(unit) });
  const currencyOptions = useMemo(() => {
    const names = new Intl.DisplayNames(locale.tag, { type: 'currency' });
    return [
      { value: 'Toman', label: t('toman') },
      ...currencies.map((code) => ({ value: code, label: `${code} · ${names.of(code)}` })),
    ];
  }, [locale, t]);
  const footer = (busy: boolean) => (
    <Button type="submit" loading={busy}>
      {t('start')}
    </Button>
  );

  return (
    <Form
      form={form}
      onSubmit={(requestId) =>
        switchBooks('app.createBooks', { ...book, name: name.trim() || t('namePlaceholder'), requestId })
      }
      footer={footer}
    >
      <TextInput
        label={t('name')}
        placeholder={t('namePlaceholder')}
        autoFocus
        {...form.getInputProps('name')}
      />
      <Input.Wrapper label={t('countIn')}>
        <SegmentedControl
          fullWidth
          aria-label={t('countIn')}
          value={isCredits ? 'credits' : 'USD'}
          onChange={chooseUnit}
          data={[
            { value: 'USD', label: t('money') },
            { value: 'credits', label: t('credits') },
          ]}
        />
      </Input.Wrapper>
      <Group gap="sm" align="start" wrap="nowrap">
        <Select
          flex={1}
          label={t(isCredits ? 'creditUnit' : 'currency')}
          searchable={!isCredits}
          selectFirstOptionOnChange
          nothingFoundMessage={t('noMatch')}
          data={
            isCredits ? creditUnits.map((value) => ({ value, label: t(`units.${value}`) })) : currencyOptions
          }
          {...form.getInputProps('unit')}
          onChange={chooseUnit}
          onFocus={(event) => event.currentTarget.select()}
        />
        <DecimalsSelect w={90} {...form.getInputProps('decimals')} />
      </Group>
      <Select
        label={t('zone')}
        searchable
        selectFirstOptionOnChange
        nothingFoundMessage={t('noMatch')}
        data={zones.map((value) => ({ value, label: value.replaceAll('_', ' ') }))}
        {...form.getInputProps('zone')}
        onFocus={(event) => event.currentTarget.select()}
      />
      <Text size="xs" c="dimmed">
        {t('permanent', { example: locale.moneyIn(1250 * 10 ** book.decimals, book) })}
      </Text>
    </Form>
  );
}

export function FirstRunPage() {
  const t = useText();
  const openDemo = useAction(() => switchBooks('app.openDemo', {}));
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--tint)">
      <Stack w={440} gap="sm">
        <Stack align="center" gap={4} ta="center" mb={4}>
          <img src={logo} alt="" width={40} height={40} />
          <Title order={1}>{t('title')}</Title>
          <Text c="dimmed">{t('intro')}</Text>
        </Stack>
        <Paper withBorder p="lg">
          <NewBooksForm />
        </Paper>
        <RestoreOffer />
        <Paper withBorder px="lg" py="sm">
          <Group wrap="nowrap">
            <Text c="dimmed">{t('demoHint')}</Text>
            <Button
              variant="default"
              flex="none"
              loading={openDemo.isPending}
              onClick={() => openDemo.mutate()}
            >
              {t('demo')}
            </Button>
          </Group>
        </Paper>
      </Stack>
      <LanguageCorner />
    </Center>
  );
}
