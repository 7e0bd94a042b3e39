import { ActionIcon, Button, Input, Popover, SegmentedControl, Stack, Text } from '@mantine/core';
import { IconLanguage } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { CHOICES, LANGUAGE_NAMES, setPreferences, usePreferences } from '../text/preferences.ts';
import { Dialog } from './dialogs.tsx';
import { useCommonText } from './strings.ts';

function Choice<Value extends string>(props: {
  label: string;
  value: Value;
  data: { value: Value; label: string }[];
  onChange: (value: Value) => void;
}) {
  return (
    <Input.Wrapper label={props.label} labelElement="div">
      <SegmentedControl
        fullWidth
        aria-label={props.label}
        data={props.data}
        value={props.value}
        onChange={props.onChange}
      />
    </Input.Wrapper>
  );
}

function LanguageChoices() {
  const t = useCommonText();
  const chosen = usePreferences();
  return (
    <Stack gap="sm">
      <Choice
        label={t('language.language')}
        value={chosen.language}
        data={CHOICES.language.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
        onChange={(language) => setPreferences({ language })}
      />
      <Choice
        label={t('language.calendar')}
        value={chosen.calendar}
        data={CHOICES.calendar.map((value) => ({ value, label: t(`language.${value}`) }))}
        onChange={(calendar) => setPreferences({ calendar })}
      />
      <Choice
        label={t('language.digits')}
        value={chosen.digits}
        data={CHOICES.digits.map((value) => ({
          value,
          label: (123).toLocaleString('en', { numberingSystem: value }),
        }))}
        onChange={(digits) => setPreferences({ digits })}
      />
      <Text size="xs" c="dimmed">
        {t('language.note')}
      </Text>
    </Stack>
  );
}

export function LanguageDialog() {
  const t = useCommonText();
  return (
    <Dialog title={t('language.title')} size={360}>
      <LanguageChoices />
    </Dialog>
  );
}

function LanguagePopover({ children }: { children: ReactElement }) {
  return (
    <Popover width={260} position="bottom-end" trapFocus returnFocus>
      <Popover.Target>{children}</Popover.Target>
      <Popover.Dropdown>
        <LanguageChoices />
      </Popover.Dropdown>
    </Popover>
  );
}

export function LanguageButton({ size }: { size?: number }) {
  const label = useCommonText()('language.title');
  return (
    <LanguagePopover>
      <ActionIcon variant="subtle" color="gray" size={size} aria-label={label} title={label}>
        <IconLanguage size={18} stroke={1.7} />
      </ActionIcon>
    </LanguagePopover>
  );
}

/** For the pages before the books. It names each language, as the reader may not know the page's. */
export function LanguageCorner() {
  return (
    <LanguagePopover>
      <Button
        variant="subtle"
        color="gray"
        className="language-corner"
        leftSection={<IconLanguage size={16} />}
      >
        {Object.values(LANGUAGE_NAMES).join(' · ')}
      </Button>
    </LanguagePopover>
  );
}
