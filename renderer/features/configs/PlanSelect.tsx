import { Anchor, Group, Select, Text, type SelectProps } from '@mantine/core';
import { Link } from 'react-router';
import type { Offer } from '../../../contract/methods/plans.ts';
import { useSession } from '../../base/api/session.ts';
import { useCloseDialog } from '../../base/components/dialogs.tsx';
import { Money } from '../../base/components/display.tsx';
import { useTermsText } from '../plans/terms.ts';
import { useText } from './strings.ts';

function PlanOption({ offer }: { offer: Offer }) {
  const { summary } = useTermsText();
  return (
    <Group gap="xs" wrap="nowrap" justify="space-between" w="100%">
      <Group gap="0 10px" align="baseline" miw={0}>
        <Text truncate>{offer.name}</Text>
        <Text size="xs" c="dimmed">
          {summary(offer)}
        </Text>
      </Group>
      <Money amount={offer.price} />
    </Group>
  );
}

/** Lists plans with their terms and prices. */
export function PlanSelect({ offers, ...rest }: SelectProps & { offers: Offer[] }) {
  const t = useText();
  return (
    <Select
      label={t('fields.plan')}
      placeholder={t('sell.choosePlan')}
      required
      data-autofocus
      data={offers.map(({ id, name }) => ({ value: String(id), label: name }))}
      renderOption={({ option }) => {
        const offer = offers.find(({ id }) => String(id) === option.value);
        return offer && <PlanOption offer={offer} />;
      }}
      {...rest}
    />
  );
}

/** Why a buyer has no plan to choose, and what to do about it. */
export function NoOffers({ payerId }: { payerId: number | null }) {
  const t = useText();
  const { isOperator } = useSession();
  const close = useCloseDialog();
  if (!isOperator) return t('sell.noOffersForYou');
  return (
    <>
      {t(payerId === null ? 'sell.noPlans' : 'sell.noOffers')}{' '}
      <Anchor component={Link} to="/plans" underline="always" onClick={close}>
        {t('sell.openPlans')}
      </Anchor>
    </>
  );
}
