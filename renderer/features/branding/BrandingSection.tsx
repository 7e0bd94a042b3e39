import {
  Box,
  Button,
  ColorInput,
  FileButton,
  Group,
  Input,
  Paper,
  Stack,
  Text,
  TextInput,
} from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPhone, IconPhoto } from '@tabler/icons-react';
import { DEFAULT_COLOUR } from '../../../contract/colours.ts';
import {
  brandingMethods,
  MAX_LOGO_BYTES,
  MAX_LOGO_KB,
  MAX_LOGO_PIXELS,
  type Brand,
} from '../../../contract/methods/branding.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, Section } from '../../base/components/display.tsx';
import { Loaded, notifyDone } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { BrandHeader } from './BrandHeader.tsx';
import { useText } from './strings.ts';

const LOGO_TYPES = ['image/png', 'image/jpeg'];
const SWATCHES = [
  DEFAULT_COLOUR,
  '#1971c2',
  '#0b7285',
  '#2b8a3e',
  '#f2b705',
  '#d9480f',
  '#c2255c',
  '#1f2533',
];
const limits = { kb: MAX_LOGO_KB, pixels: MAX_LOGO_PIXELS };

function Preview({ brand }: { brand: Brand }) {
  const t = useText();
  const colour = limitsOf(brandingMethods['branding.set'], 'colour').accepts(brand.colour)
    ? brand.colour.trim()
    : DEFAULT_COLOUR;
  return (
    <Input.Wrapper label={t('preview')} labelElement="div" flex="1 1 260px" miw={0} maw={400}>
      <Paper withBorder fz="lg" style={{ overflow: 'hidden' }}>
        <BrandHeader brand={{ ...brand, colour }} />
        <Stack p="md" gap="xs" bg="var(--tint)">
          <Box h={10} w="45%" bg="var(--line)" bdrs="xl" />
          <Box h={10} bg="var(--line)" bdrs="xl" />
          <Group gap={6} fz="sm" c="dimmed" mih={20}>
            {brand.phone && <IconPhone size={15} />}
            <Ltr>{brand.phone}</Ltr>
          </Group>
        </Stack>
      </Paper>
    </Input.Wrapper>
  );
}

function Editor({ resellerId, saved, isOwn }: { resellerId?: number; saved: Brand; isOwn: boolean }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const { can, reseller: caller } = useSession();
  const form = useForm({ initialValues: saved });
  const mayEdit = caller?.id === resellerId ? !caller?.suspended : can('resellers.edit');

  function pick(file: File | null) {
    if (!file) return;
    if (!LOGO_TYPES.includes(file.type)) return form.setFieldError('logo', t('notPicture'));
    if (file.size > MAX_LOGO_BYTES) return form.setFieldError('logo', t('tooLarge', limits));
    const reader = new FileReader();
    reader.addEventListener('load', () => {
      if (typeof reader.result === 'string') form.setFieldValue('logo', reader.result);
    });
    reader.readAsDataURL(file);
  }

  async function save(requestId: string) {
    const logo = form.values.logo?.replace(/^[^,]*,/, '') ?? null;
    await send('branding.set', { ...form.values, logo, resellerId, requestId });
    notifyDone(t('saved'));
  }

  const clear = (
    <ConfirmDialog
      title={t('clear.title')}
      message={t(resellerId === undefined ? 'clear.business' : 'clear.reseller')}
      submitLabel={t('clear.action')}
      doneMessage={t('clear.done')}
      danger
      onSubmit={(requestId) => send('branding.clear', { resellerId, requestId })}
    />
  );
  const footer = (busy: boolean) => (
    <Group gap="xs" mt={4}>
      <Button type="submit" loading={busy}>
        {t('save')}
      </Button>
      {isOwn && (
        <Button variant="default" onClick={() => openDialog(clear)}>
          {t('clear.action')}
        </Button>
      )}
    </Group>
  );

  return (
    <Group align="start" gap="16px 32px">
      <Box component="fieldset" disabled={!mayEdit} flex="1 1 300px" miw={0} maw={420} m={0} p={0} bd={0}>
        <Form form={form} onSubmit={save} footer={footer}>
          <TextInput
            label={t('name')}
            required
            maxLength={limitsOf(brandingMethods['branding.set'], 'name').maxLength}
            {...form.getInputProps('name')}
          />
          <TextInput
            label={t('phone')}
            type="tel"
            dir="ltr"
            maxLength={limitsOf(brandingMethods['branding.set'], 'phone').maxLength}
            {...form.getInputProps('phone')}
          />
          <ColorInput
            label={t('colour')}
            description={t('colourHint')}
            swatches={SWATCHES}
            swatchesPerRow={SWATCHES.length}
            withEyeDropper={false}
            {...form.getInputProps('colour')}
          />
          <Input.Wrapper label={t('logo')} description={t('logoHint', limits)} error={form.errors.logo}>
            <Group gap="xs" mb={5}>
              <FileButton key={form.values.logo} accept={LOGO_TYPES.join()} onChange={pick}>
                {(props) => (
                  <Button variant="default" leftSection={<IconPhoto size={15} />} data-path="logo" {...props}>
                    {t('choose')}
                  </Button>
                )}
              </FileButton>
              {form.values.logo && (
                <Button variant="subtle" color="gray" onClick={() => form.setFieldValue('logo', null)}>
                  {t('removeLogo')}
                </Button>
              )}
            </Group>
          </Input.Wrapper>
        </Form>
      </Box>
      <Preview brand={form.values} />
    </Group>
  );
}

/** A reseller's brand, or with none given the business's. */
export function BrandingSection({ reseller }: { reseller?: Pick<ResellerView, 'id' | 'name'> }) {
  const t = useText();
  const query = useRead('branding.get', { resellerId: reseller?.id });
  return (
    <Section title={t('title')}>
      <Loaded query={query}>
        {({ own, ...brand }) => {
          const saved =
            reseller && !own ? { name: reseller.name, colour: DEFAULT_COLOUR, phone: '', logo: null } : brand;
          return (
            <>
              <Text c="dimmed" mb="sm">
                {t(reseller ? (own ? 'own' : 'borrowed') : 'business', { name: brand.name })}
              </Text>
              <Editor key={JSON.stringify(saved)} resellerId={reseller?.id} saved={saved} isOwn={own} />
            </>
          );
        }}
      </Loaded>
    </Section>
  );
}
