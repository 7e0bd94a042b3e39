import { Text, TextInput, type TextInputProps } from '@mantine/core';
import { useEffect, useRef, useState } from 'react';
import { parseGigabytes, plainGigabytes } from '../../../contract/bytes.ts';
import { Refusal } from '../../../contract/errors.ts';
import { parseAmount } from '../../../contract/money.ts';
import { parseScaled } from '../../../contract/numbers.ts';
import { useSession } from '../api/session.ts';
import { useFormat } from '../text/format.ts';
import { wording } from '../text/wording.ts';
import { useCommonText } from './strings.ts';

interface QuantityProps extends Omit<TextInputProps, 'value' | 'defaultValue' | 'onChange'> {
  /** Null while the field is empty or unreadable. `Form` does not submit an unreadable one. */
  value?: number | null;
  onChange: (value: number | null) => void;
  /** Refuses zero. */
  positive?: boolean;
}

interface Notation {
  unit: string;
  parse: (typed: string) => number;
  plain: (value: number) => string;
  show: (value: number) => string;
}

function QuantityInput(props: QuantityProps & { notation: Notation }) {
  const { notation, value = null, onChange, positive, error, onBlur, ...rest } = props;
  const t = useCommonText();
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<{ text: string; value: number | null; problem?: string; left?: true }>();
  // A value set from outside replaces what was typed.
  const typed = draft?.value === value ? draft : undefined;
  const problem = typed?.problem;
  useEffect(() => input.current?.setCustomValidity(problem ?? ''), [problem]);

  function understand(text: string) {
    if (text.trim() === '') return { value: null };
    try {
      const parsed = notation.parse(text);
      if (parsed < 0) return { value: null, problem: t('negative') };
      return parsed === 0 && positive ? { value: null, problem: t('zero') } : { value: parsed };
    } catch (refusal) {
      if (refusal instanceof Refusal) return { value: null, problem: wording().say(refusal.phrase) };
      throw refusal;
    }
  }

  const suffix = value === null ? notation.unit : notation.show(value);
  return (
    <TextInput
      {...rest}
      ref={input}
      inputMode="decimal"
      autoComplete="off"
      value={typed?.text ?? (value === null ? '' : notation.plain(value))}
      error={error ?? (typed?.left && problem)}
      onChange={({ currentTarget: { value: text } }) => {
        const understood = understand(text);
        setDraft({ text, ...understood });
        onChange(understood.value);
      }}
      onBlur={(event) => {
        setDraft(typed && { ...typed, left: true });
        onBlur?.(event);
      }}
      rightSectionPointerEvents="none"
      rightSectionWidth={`calc(${suffix.length}ch + 16px)`}
      rightSection={
        <Text c="dimmed" ms="auto" pe="xs" className="figure" aria-live="polite">
          {suffix}
        </Text>
      }
    />
  );
}

/** Money in the book's smallest unit. The end of the field shows the amount as it was understood. */
export function AmountInput(props: QuantityProps) {
  const { unit, decimals } = useSession().book;
  const { money: show, plainMoney: plain, unitName } = useFormat();
  return (
    <QuantityInput
      {...props}
      notation={{ unit: unitName(unit), show, plain, parse: (text) => parseAmount(text, decimals) }}
    />
  );
}

/** Typed in gigabytes, held in bytes. */
export function GigabyteInput(props: QuantityProps) {
  const t = useCommonText();
  const notation = {
    unit: t('gigabytes'),
    parse: parseGigabytes,
    plain: plainGigabytes,
    show: useFormat().bytes,
  };
  return <QuantityInput {...props} notation={notation} />;
}

/** A plain number, such as days or a percentage. */
export function NumberField({
  unit = '',
  decimals = 0,
  ...props
}: QuantityProps & { unit?: string; decimals?: number }) {
  const parse = (text: string) => Number(parseScaled(text, decimals)) / 10 ** decimals;
  return <QuantityInput {...props} notation={{ unit, parse, plain: String, show: () => unit }} />;
}
