import { Switch, TextInput } from '@mantine/core';
import { z } from 'zod';
import { MB } from '../../../contract/bytes.ts';
import { settings, type SettingKey } from '../../../contract/settings.ts';
import { send, useRead } from '../../base/api/client.ts';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { AmountInput, NumberField } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { SettingRow } from '../../features/settings/SettingRow.tsx';
import { useText } from '../../features/settings/strings.ts';
import { ValueForm, type ValueProps } from '../../features/settings/ValueForm.tsx';

type Unit =
  | 'money'
  | 'percent'
  | 'megabytes'
  | 'levels'
  | 'minutes'
  | 'configs'
  | 'perDay'
  | 'perMinute'
  | 'perSecond';

interface SettingProps {
  /** The public address has a row of its own, as it may be empty. */
  name: Exclude<SettingKey, 'sharing.public_url'>;
  /** What a number counts. */
  unit?: Unit;
}

const defaults = settings.parse({});

function Toggle({ name, label, saved }: { name: SettingKey; label: string; saved: boolean }) {
  const t = useText();
  const save = useAction(async (value: boolean) => {
    await send('settings.set', { key: name, value });
    notifyDone(t(value ? 'switchedOn' : 'switchedOff', { label }));
  });
  return (
    <Switch
      aria-label={label}
      mt={6}
      checked={saved}
      onChange={(event) => save.mutate(event.currentTarget.checked)}
    />
  );
}

function Field({ unit, ...props }: ValueProps & { unit?: Unit }) {
  const t = useText();
  if (unit === undefined) return <TextInput dir="ltr" autoComplete="off" {...props} />;
  if (unit === 'money') return <AmountInput {...props} />;
  const isFractional = unit === 'percent' || unit === 'megabytes';
  return <NumberField unit={t(`units.${unit}`)} decimals={isFractional ? 2 : 0} {...props} />;
}

function Entry({ name, unit, label, saved }: SettingProps & { label: string; saved: string | number }) {
  const t = useText();
  const format = useFormat();
  const schema = settings.shape[name].unwrap();
  // Bytes are typed as megabytes.
  const toTyped = (value: number) => (unit === 'megabytes' ? Math.round((value / MB) * 100) / 100 : value);
  const toStored = (value: string | number | null) =>
    unit === 'megabytes' && typeof value === 'number' ? Math.round(value * MB) : value;
  const typedOf = (value: string | number | boolean) =>
    typeof value === 'number' ? toTyped(value) : String(value);
  const byDefault = defaults[name];

  function show(value: number) {
    if (unit === 'money') return format.money(value);
    if (unit === 'megabytes') return format.bytes(value);
    return format.number(value) + (unit === 'percent' ? t('units.percent') : '');
  }

  function check(value: string | number | null) {
    if (value === null || schema.safeParse(toStored(value)).success) return null;
    if (!(schema instanceof z.ZodNumber)) return t('badPrefix');
    return t('between', { min: show(schema.minValue ?? 0), max: show(schema.maxValue ?? 0) });
  }

  return (
    <ValueForm
      label={label}
      saved={typedOf(saved)}
      byDefault={{
        value: typedOf(byDefault),
        text: typeof byDefault === 'number' ? show(byDefault) : String(byDefault),
      }}
      check={check}
      onSave={(value, requestId) =>
        send('settings.set', { key: name, value: toStored(value) ?? value, requestId })
      }
    >
      {(props) => <Field unit={unit} {...props} />}
    </ValueForm>
  );
}

/** One setting of the contract, with its limits and default from there and its words from `strings.ts`. */
export function Setting({ name, unit }: SettingProps) {
  const t = useText();
  const saved = useRead('settings.get', {}).data?.[name];
  const label = t(`${name}.label`);
  return (
    <SettingRow label={label} hint={t(`${name}.hint`)}>
      {typeof saved === 'boolean' ? (
        <Toggle name={name} label={label} saved={saved} />
      ) : (
        saved !== undefined && <Entry name={name} unit={unit} label={label} saved={saved} />
      )}
    </SettingRow>
  );
}
