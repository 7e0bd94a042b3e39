import { Badge, Group, Paper, Progress, Stack, Text, Title, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFormat } from '../text/format.ts';
import { Approximately, useConverted } from './currency.tsx';
import { useCommonText } from './strings.ts';

/** Usernames, links and addresses read left to right in every language. */
export function Ltr({ children }: { children: ReactNode }) {
  return <bdi dir="ltr">{children}</bdi>;
}

/** A balance is red below zero. A `signed` movement gets a plus and is green above it, unless it `isDebt`. */
export function Money({
  amount,
  signed = false,
  isDebt = false,
}: {
  amount: number;
  signed?: boolean;
  isDebt?: boolean;
}) {
  const format = useFormat();
  const converted = useConverted(amount);
  const [figure, unitWord] = format.money(amount).split(/( .+)/);
  const isGain = signed && amount > 0;
  const colour = isGain && !isDebt ? 'var(--good)' : !signed && amount < 0 ? 'var(--bad)' : undefined;
  return (
    <span className="figure" style={{ color: colour }} data-converted={converted !== null || undefined}>
      <Ltr>
        {isGain && '+'}
        {figure}
      </Ltr>
      {unitWord && <span className="unit-word">{unitWord}</span>}
      {converted !== null && <Approximately>{converted}</Approximately>}
    </span>
  );
}

const toneColours = { good: 'teal', warning: 'yellow', bad: 'red', info: 'brand', neutral: 'gray' };
export type Tone = keyof typeof toneColours;

export function StatusBadge({
  tone,
  hint,
  children,
}: {
  tone: Tone;
  hint?: string | null;
  children: ReactNode;
}) {
  const badge = <Badge color={toneColours[tone]}>{children}</Badge>;
  // Even a disabled tooltip costs more to draw than the badge, in every row of a table.
  return hint ? <Tooltip label={hint}>{badge}</Tooltip> : badge;
}

/** A null `limit` is unlimited. */
export function UsageBar({ used, limit }: { used: number; limit: number | null }) {
  const t = useCommonText();
  const format = useFormat();
  if (limit === null) {
    return (
      <Text size="xs" c="dimmed" className="figure">
        {t('usedOfUnlimited', { used: format.bytes(used) })}
      </Text>
    );
  }
  const share = limit === 0 ? 1 : used / limit;
  const label = t('usedOf', format.usage(used, limit));
  return (
    <Stack gap={3} miw={130}>
      <Group justify="space-between" gap="xs" wrap="nowrap" fz="xs" className="figure">
        {label}
        <Text span inherit c="dimmed">
          {format.percent(Math.floor(share * 100) / 100)}
        </Text>
      </Group>
      <Progress
        size={4}
        value={Math.min(share, 1) * 100}
        color={share >= 1 ? 'red' : share >= 0.8 ? 'yellow' : undefined}
        aria-label={label}
      />
    </Stack>
  );
}

export function StatCard({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: ReactNode;
  children: ReactNode;
}) {
  return (
    <Paper withBorder px="md" py="sm" role="group" aria-label={label}>
      <Text c="dimmed" fw={500}>
        {label}
      </Text>
      <div className="stat-value">{children}</div>
      <Text component="div" size="xs" c="dimmed">
        {hint}
      </Text>
    </Paper>
  );
}

/** A titled card. */
export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}) {
  return (
    <Paper component="section" withBorder p="md" miw={0} aria-label={title}>
      <Group justify="space-between" mb="sm" gap="xs">
        <Title order={2}>{title}</Title>
        {action}
      </Group>
      {children}
    </Paper>
  );
}

/** Labels with their values. A falsy item is left out. */
export function Facts({ items }: { items: ([label: string, value: ReactNode] | false | null)[] }) {
  return (
    <dl className="facts">
      {items.map(
        (item) =>
          item && (
            <div key={item[0]}>
              <dt>{item[0]}</dt>
              <dd>{item[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
