import { TextInput, type TextInputProps } from '@mantine/core';
import { useEffect, useRef, useState } from 'react';
import { parseDay, writtenDay } from '../../../contract/calendars.ts';
import { useCommonText } from '../components/strings.ts';
import { useFormat } from '../text/format.ts';
import { usePreferences } from '../text/preferences.ts';
import { useText } from './strings.ts';

/** ISO days, both allowed. */
export interface DayLimits {
  min?: string;
  max?: string;
}

export interface TypedDayProps
  extends DayLimits, Omit<TextInputProps, 'value' | 'defaultValue' | 'onChange' | 'min' | 'max'> {
  /** An ISO day. It stays as it was while the text is unreadable, and `Form` does not submit then. */
  value?: string | null;
  onChange: (day: string | null) => void;
  clearable?: boolean;
}

/** A day in the reader's calendar and digits. It takes a date of either calendar. A new `revision` drops what was typed. */
export function TypedDay({ revision, ...props }: TypedDayProps & { revision: number }) {
  const { value, onChange, min, max, clearable, error, onBlur, onKeyDown, ...rest } = props;
  const t = useText();
  const commonText = useCommonText();
  const format = useFormat();
  const { calendar } = usePreferences();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setDraft] = useState<{ text: string; revision: number; problem?: string; left?: true }>();
  const draft = typed?.revision === revision ? typed : undefined;
  const problem = draft?.problem;
  useEffect(() => input.current?.setCustomValidity(problem ?? ''), [problem]);

  function written(day: string) {
    const text = writtenDay(day, calendar);
    // Among right-to-left words, numbers joined by hyphens would change places.
    return format.digits(format.direction === 'rtl' ? text.replaceAll('-', '/') : text);
  }

  function understand(text: string): { day: string | null } | { problem: string } {
    if (text.trim() === '') return clearable ? { day: null } : { problem: commonText('required') };
    const day = parseDay(text);
    if (!day) return { problem: t('unreadable', { example: written(format.today()) }) };
    if (min && day < min) return { problem: t('tooEarly', { day: written(min) }) };
    if (max && day > max) return { problem: t('tooLate', { day: written(max) }) };
    return { day };
  }

  const settle = () => setDraft(draft?.problem ? { ...draft, left: true } : undefined);

  return (
    <TextInput
      {...rest}
      ref={input}
      autoComplete="off"
      maxLength={20}
      value={draft?.text ?? (value ? written(value) : '')}
      error={(draft?.left && problem) || error}
      onChange={({ currentTarget: { value: text } }) => {
        const understood = understand(text);
        setDraft({ text, revision, ...understood });
        if ('day' in understood) onChange(understood.day);
      }}
      onBlur={(event) => {
        settle();
        onBlur?.(event);
      }}
      onKeyDown={(event) => {
        if (event.key === 'Enter') settle();
        onKeyDown?.(event);
      }}
    />
  );
}
