import { Box, Group, Paper, SimpleGrid, Text } from '@mantine/core';
import { useState } from 'react';
import { MoreFields } from '../../base/components/MoreFields.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { kindOf, type Draft } from './draft.ts';
import { useText } from './strings.ts';
import classes from './Wizard.module.css';

const NAMED = 4;

function Plans({ draft: { form, plans, survey } }: { draft: Draft }) {
  const t = useText();
  return (
    <div role="group" aria-label={t('prices.plans')}>
      <Text fw={500}>{t('prices.plans')}</Text>
      <Text size="xs" c="dimmed">
        {t(plans.length > 0 ? 'prices.plansHint' : 'prices.noTerms')}{' '}
        {survey.offeredPlans > 0 && t('prices.offered', { count: survey.offeredPlans })}
      </Text>
      {plans.length > 0 && (
        <Paper withBorder mt={6} className={classes.rows}>
          {plans.map(({ key, name, terms }) => (
            <Group key={key} gap="xs" wrap="nowrap">
              <Box flex={1}>
                <Text fw={500}>{name}</Text>
                <Text size="xs" c="dimmed">
                  {t('users', { count: terms.users })}
                </Text>
              </Box>
              <AmountInput
                w={{ base: 160, sm: 220 }}
                aria-label={t('prices.priceOf', { plan: name })}
                placeholder={t('prices.skip')}
                {...form.getInputProps(`prices.${key}`)}
              />
            </Group>
          ))}
        </Paper>
      )}
    </div>
  );
}

export function PricesStep({ draft }: { draft: Draft }) {
  const t = useText();
  const format = useFormat();
  const { form, byPlan, added } = draft;
  const metered = added.filter((choice) => kindOf(choice) === 'metered');
  const hasMetered = metered.length > 0;
  const names = metered.slice(0, NAMED).map(({ newReseller }) => newReseller.name);
  // A price that was typed before going back stays in sight.
  const [wasTyped] = useState(form.values.pricePerAllottedGb !== null);
  const perAllottedGb = (
    <AmountInput
      label={t('prices.perAllottedGb')}
      description={t('prices.perAllottedGbHint')}
      positive
      {...form.getInputProps('pricePerAllottedGb')}
    />
  );
  if (byPlan.length + added.length === 0) return <Text>{t('prices.nothing')}</Text>;
  return (
    <>
      {byPlan.length > 0 && <Plans draft={draft} />}
      {added.length > metered.length && (
        <SimpleGrid cols={{ sm: 2 }} spacing="sm">
          {wasTyped ? perAllottedGb : <MoreFields label={t('prices.odd')}>{perAllottedGb}</MoreFields>}
        </SimpleGrid>
      )}
      {added.length > 0 && (
        <SimpleGrid cols={{ sm: 2 }} spacing="sm">
          {hasMetered && (
            <AmountInput
              label={t('prices.perGb')}
              description={t('prices.perGbHint', {
                names: format.series(...names, metered.length > NAMED && '…'),
              })}
              required
              positive
              {...form.getInputProps('pricePerGb')}
            />
          )}
          {/* With an empty wallet and no credit, its first megabyte would switch all of its users off. */}
          <AmountInput
            label={t('prices.creditLimit')}
            description={t(hasMetered ? 'prices.meteredCreditHint' : 'prices.creditHint')}
            required={hasMetered}
            positive={hasMetered}
            {...form.getInputProps('creditLimit')}
          />
        </SimpleGrid>
      )}
    </>
  );
}
