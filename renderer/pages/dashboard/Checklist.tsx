import { Anchor, Box, Button, Group, Stack, Text, ThemeIcon } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconCheck } from '@tabler/icons-react';
import { useEffect, useRef, type Ref } from 'react';
import type { Output } from '../../../contract/methods.ts';
import { useSession } from '../../base/api/session.ts';
import { useIsOnTop } from '../../base/components/dialogs.tsx';
import { Section } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { hasSold, useFirstSteps, type Step } from './first-steps.tsx';
import { useText } from './strings.ts';

interface StepRowProps {
  step: Step;
  place: number;
  /** Given to the step that comes next. */
  nextButton?: Ref<HTMLButtonElement>;
}

function StepRow({ step: { title, hint, isDone, action }, place, nextButton }: StepRowProps) {
  const t = useText();
  const format = useFormat();
  return (
    <Group role="listitem" gap="sm" wrap="nowrap" align="start">
      <ThemeIcon variant="light" color={isDone ? 'teal' : undefined} radius="xl" size={28} fz="xs" fw={600}>
        {isDone ? <IconCheck size={15} /> : format.number(place)}
      </ThemeIcon>
      <Group flex={1} gap="xs" miw={0}>
        <Box flex="1 1 260px">
          <Text fw={600}>{title}</Text>
          <Text c={isDone ? 'var(--good)' : 'dimmed'}>{isDone ? t('start.done') : hint}</Text>
        </Box>
        {!isDone && action && (
          <Button
            ref={nextButton}
            miw={140}
            variant={nextButton ? 'filled' : 'default'}
            onClick={action.onClick}
          >
            {action.label}
          </Button>
        )}
      </Group>
    </Group>
  );
}

function Steps({ summary, onHide }: { summary: Output<'dashboard.get'>; onHide: () => void }) {
  const t = useText();
  const steps = useFirstSteps(summary);
  const done = steps.filter(({ isDone }) => isDone).length;
  // An owner who skipped adding a panel only keeps books, so that step is not suggested again.
  const next = steps.slice(done > 0 ? 1 : 0).find(({ isDone }) => !isDone);
  const nextButton = useRef<HTMLButtonElement>(null);
  const isOnTop = useIsOnTop();
  // A finished step takes its button away, so the focus goes on to the next one.
  useEffect(() => {
    if (done < steps.length && isOnTop && document.activeElement === document.body)
      nextButton.current?.focus();
  }, [done, steps.length, isOnTop]);

  const progress = <Text c="dimmed">{t('start.progress', { done, steps: steps.length })}</Text>;
  return (
    <Section title={t('start.title')} action={progress}>
      <Stack role="list" gap="sm">
        {steps.map((step, index) => (
          <StepRow
            key={step.title}
            step={step}
            place={index + 1}
            nextButton={step === next ? nextButton : undefined}
          />
        ))}
      </Stack>
      <Anchor component="button" fz="xs" mt="sm" onClick={onHide}>
        {t('start.hide')}
      </Anchor>
    </Section>
  );
}

/** Leads the operator from empty books to a reseller and a first sale. */
export function Checklist({ summary }: { summary: Output<'dashboard.get'> }) {
  const { book } = useSession();
  const [hiddenFor, hideFor] = useLocalStorage<string | null>({
    key: 'tallywire.checklistHiddenFor',
    getInitialValueInEffect: false,
  });
  if (hiddenFor === book.name || (hasSold(summary) && summary.counts.resellers > 0)) return null;
  return <Steps summary={summary} onHide={() => hideFor(book.name)} />;
}
