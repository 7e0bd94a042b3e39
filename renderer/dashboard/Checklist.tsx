import { Button, Group, SimpleGrid, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import type { Output } from '../../contract/methods.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { Section } from '../components/display.tsx';
import { AddResellerDialog } from '../resellers/AddResellerDialog.tsx';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

const steps = ['panels', 'plans', 'resellers'] as const;

/** Stays until all steps are done. A panel is optional, so a first sale also ends it. */
export function Checklist({ counts }: Pick<Output<'dashboard.get'>, 'counts'>) {
  const t = useText();
  const format = useFormat();
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  const left = steps.filter((step) => counts[step] === 0);
  if (left.length === 0 || (counts.configs > 0 && counts.resellers > 0)) return null;

  const start = (step: (typeof steps)[number]) =>
    step === 'resellers' ? openDialog(<AddResellerDialog />) : void navigate(`/${step}?add`);
  const progress = t('start.progress', { done: steps.length - left.length, steps: steps.length });

  return (
    <Section title={t('start.title')} action={<Text c="dimmed">{progress}</Text>}>
      <SimpleGrid cols={{ sm: 3 }}>
        {steps.map((step, index) => {
          const isDone = !left.includes(step);
          return (
            <Group key={step} gap="xs" align="stretch" wrap="nowrap">
              <ThemeIcon
                variant="light"
                color={isDone ? 'teal' : undefined}
                radius="xl"
                size={24}
                fz="xs"
                fw={600}
              >
                {isDone ? <IconCheck size={14} /> : format.number(index + 1)}
              </ThemeIcon>
              <Stack gap="xs" align="start" justify="space-between">
                <Text c="dimmed" mt={2}>
                  {t(`start.${step}Hint`)}
                </Text>
                {isDone ? (
                  <Text c="var(--good)" fw={500} lh="2rem">
                    {t('start.done')}
                  </Text>
                ) : (
                  <Button variant={step === left[0] ? 'filled' : 'default'} onClick={() => start(step)}>
                    {t(`start.${step}`)}
                  </Button>
                )}
              </Stack>
            </Group>
          );
        })}
      </SimpleGrid>
    </Section>
  );
}
