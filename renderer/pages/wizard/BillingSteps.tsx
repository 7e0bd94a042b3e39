import { Button, Group, Text, Title } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import type { Survey } from '../../../contract/methods/billing-setup.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { send } from '../../base/api/client.ts';
import { useCloseDialog } from '../../base/components/dialogs.tsx';
import { notifyDone } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { ConfirmStep } from './ConfirmStep.tsx';
import { inputOf, useDraft } from './draft.ts';
import { PricesStep } from './PricesStep.tsx';
import { ResellersStep } from './ResellersStep.tsx';
import { useText } from './strings.ts';
import classes from './Wizard.module.css';

const steps = ['resellers', 'prices', 'confirm'] as const;
const bodies = { resellers: ResellersStep, prices: PricesStep, confirm: ConfirmStep };

const takeFocus = (element: HTMLElement | null) => element?.focus();

interface BillingStepsProps {
  panelId: number;
  survey: Survey;
  /** These two go with the first step: above its list, and opposite its buttons. */
  notice: ReactNode;
  otherWay: ReactNode;
}

export function BillingSteps({ panelId, survey, notice, otherWay }: BillingStepsProps) {
  const t = useText();
  const close = useCloseDialog();
  const draft = useDraft(survey);
  const [place, setPlace] = useState(0);
  const step = steps[place] ?? 'confirm';
  const Body = bodies[step];

  async function submit(requestId: string) {
    if (draft.ticked.length === 0) throw new Refusal('invalid_input', verbatim(t('resellers.chooseOne')));
    if (step !== 'confirm') return setPlace(place + 1);
    const { links } = await send('billing.setUp', { panelId, ...inputOf(draft), requestId });
    notifyDone(t('started', { count: new Set(links.map(({ resellerId }) => resellerId)).size }));
    close();
  }

  const footer = (busy: boolean) => (
    <Group gap="xs" className="dialog-footer">
      {place === 0 && otherWay}
      <Group gap="xs" ms="auto">
        <Button variant="default" onClick={place === 0 ? close : () => setPlace(place - 1)}>
          {t(place === 0 ? 'later' : 'back')}
        </Button>
        <Button type="submit" loading={busy}>
          {t(step === 'confirm' ? 'start' : 'next')}
        </Button>
      </Group>
    </Group>
  );

  return (
    // Each step is a new form that starts at its heading, so a held Enter confirms nothing unread.
    <Form key={step} form={draft.form} onSubmit={submit} footer={footer}>
      <ol className={classes.steps} aria-label={t('steps.label')}>
        {steps.map((each, index) => (
          <li
            key={each}
            data-reached={index <= place || undefined}
            aria-current={each === step ? 'step' : undefined}
          >
            {t(`steps.${each}`)}
          </li>
        ))}
      </ol>
      <div>
        <Title ref={takeFocus} order={3} fz="md" tabIndex={-1} data-autofocus className={classes.heading}>
          {t(`${step}.heading`)}
        </Title>
        <Text c="dimmed">
          {step === 'resellers' && t(`resellers.intro.${draft.form.values.tie}`)}
          {step === 'prices' && t('prices.intro')}
        </Text>
      </div>
      {place === 0 && notice}
      <Body draft={draft} />
    </Form>
  );
}
