import { Button, Select, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ComponentProps } from 'react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useCloseDialog } from '../../base/components/dialogs.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { AmountInput, NumberField } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { QuotedDialog } from '../configs/QuotedDialog.tsx';
import { useText } from './strings.ts';

type Props = { config: ConfigView };
type Priced = { price: number | null };

/** Keeps the quote on show while a field is typed in. */
const STEADY = { keepPrevious: true };

function OwnPrice(props: ComponentProps<typeof AmountInput>) {
  const t = useText();
  if (!useSession().isOperator) return null;
  return <AmountInput label={t('ownPrice.label')} description={t('ownPrice.hint')} {...props} />;
}

export function TrafficDialog({ config }: Props) {
  const { id, username: name } = config;
  const t = useText();
  const common = useCommonText();
  const form = useForm<Priced & { gigabytes: number | null }>({
    initialValues: { gigabytes: 10, price: null },
  });
  const wish = { id, gigabytes: form.values.gigabytes ?? 0, price: form.values.price ?? undefined };
  return (
    <QuotedDialog
      config={config}
      title={t('traffic.title', { name })}
      action={t('traffic.submit')}
      doneMessage={t('traffic.done', { name })}
      form={form}
      quote={useRead('configs.quoteTraffic', wish.gigabytes ? wish : null, STEADY)}
      buy={(agreed) => send('configs.addTraffic', { ...wish, ...agreed })}
    >
      <NumberField
        label={t('traffic.amount')}
        description={t('traffic.hint')}
        unit={common('gigabytes')}
        required
        positive
        data-autofocus
        {...form.getInputProps('gigabytes')}
      />
      <OwnPrice {...form.getInputProps('price')} />
    </QuotedDialog>
  );
}

export function RefillDialog({ config }: Props) {
  const { id, username: name } = config;
  const t = useText();
  const { isOperator } = useSession();
  const form = useForm<Priced>({ initialValues: { price: null } });
  const price = form.values.price ?? undefined;
  return (
    <QuotedDialog
      config={config}
      title={t('refill.title', { name })}
      action={t('refill.action')}
      doneMessage={t('refill.done', { name })}
      form={isOperator ? form : undefined}
      quote={useRead('configs.quoteRefill', { id, price }, STEADY)}
      buy={(agreed) => send('configs.refill', { ...agreed, price })}
    >
      <Text>{t('refill.hint', { plan: config.planName ?? '' })}</Text>
      <OwnPrice data-autofocus {...form.getInputProps('price')} />
    </QuotedDialog>
  );
}

export function RenameDialog({ config }: Props) {
  const { id, username: name } = config;
  const t = useText();
  const form = useForm<Priced & { username: string }>({ initialValues: { username: '', price: null } });
  const price = form.values.price ?? undefined;
  return (
    <QuotedDialog
      config={config}
      title={t('rename.title', { name })}
      action={t('rename.action')}
      doneMessage={t('rename.done', { name })}
      form={form}
      quote={useRead('configs.quoteRename', { id, price }, STEADY)}
      buy={(agreed) => send('configs.rename', { ...agreed, price, username: form.values.username })}
    >
      <TextInput
        label={t('rename.name')}
        description={t('rename.hint')}
        dir="ltr"
        autoCapitalize="none"
        required
        data-autofocus
        {...form.getInputProps('username')}
      />
      <OwnPrice {...form.getInputProps('price')} />
    </QuotedDialog>
  );
}

function ReleaseButton({ id, address, isLine }: { id: number; address: string; isLine: boolean }) {
  const t = useText();
  const close = useCloseDialog();
  const release = useAction(async () => {
    await send('configs.releaseStaticIp', { id });
    notifyDone(t(isLine ? 'staticIp.releasing' : 'staticIp.released', { address }));
    close();
  });
  return (
    <Button variant="subtle" color="red" loading={release.isPending} onClick={() => release.mutate()}>
      {t('staticIp.release')}
    </Button>
  );
}

export function StaticIpDialog({ config }: Props) {
  const { id, username: name, staticIp } = config;
  const isLine = config.online !== null;
  const t = useText();
  const form = useForm<Priced & { address: string }>({ initialValues: { address: '', price: null } });
  const price = form.values.price ?? undefined;
  return (
    <QuotedDialog
      config={config}
      title={t('staticIp.title', { name })}
      action={t('sell')}
      doneMessage={t('staticIp.done', { name })}
      booksOnly={!isLine}
      form={form}
      secondaryAction={staticIp !== null && <ReleaseButton id={id} address={staticIp} isLine={isLine} />}
      quote={useRead('configs.quoteStaticIp', { id, price }, STEADY)}
      buy={(agreed) => send('configs.sellStaticIp', { ...agreed, price, address: form.values.address })}
    >
      <TextInput
        label={t('staticIp.address')}
        description={
          staticIp === null
            ? t(isLine ? 'staticIp.lineHint' : 'staticIp.hint')
            : t('staticIp.replaces', { address: staticIp })
        }
        dir="ltr"
        required
        data-autofocus
        {...form.getInputProps('address')}
      />
      <OwnPrice {...form.getInputProps('price')} />
    </QuotedDialog>
  );
}

export function SellAddonDialog({ config }: Props) {
  const { id, username: name } = config;
  const t = useText();
  const { isOperator } = useSession();
  const form = useForm<{ addonId: string | null }>({ initialValues: { addonId: null } });
  const addonId = Number(form.values.addonId);
  const { data, error } = useRead('configs.quoteAddons', { id });
  const offers = data?.items;
  return (
    <QuotedDialog
      config={config}
      title={t('addon.title', { name })}
      action={t('sell')}
      doneMessage={t('addon.done', { name })}
      booksOnly
      form={form}
      quote={{ data: offers?.find((offer) => offer.id === addonId), error }}
      buy={(agreed) => send('configs.sellAddon', { ...agreed, addonId })}
    >
      <Select
        label={t('addon.label')}
        placeholder={t('addon.choose')}
        description={offers?.length === 0 && t(isOperator ? 'addon.none' : 'addon.noneForYou')}
        data={offers?.map((offer) => ({ value: String(offer.id), label: offer.name }))}
        required
        data-autofocus
        {...form.getInputProps('addonId')}
      />
    </QuotedDialog>
  );
}
