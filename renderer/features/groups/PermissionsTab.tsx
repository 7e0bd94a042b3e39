import { Box, Button, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconCheck, IconMinus } from '@tabler/icons-react';
import type { Output } from '../../../contract/methods.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import type { Permission } from '../../../contract/permissions.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Section } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useWording } from '../../base/text/wording.ts';
import { GroupSelect } from './GroupSelect.tsx';
import { sections } from './sections.ts';
import { useText } from './strings.ts';

function ChangeGroupDialog({ reseller: { id, name, groupId } }: { reseller: ResellerView }) {
  const t = useText();
  const common = useCommonText();
  const form = useForm({ initialValues: { groupId } });
  return (
    <FormDialog
      title={t('changeFor', { name })}
      submitLabel={common('save')}
      doneMessage={t('saved', { name })}
      form={form}
      onSubmit={(requestId) => send('resellers.update', { id, ...form.values, requestId })}
    >
      <GroupSelect resellerId={id} data-autofocus {...form.getInputProps('groupId')} />
    </FormDialog>
  );
}

function PermissionItem({ name, whyNot }: { name: Permission; whyNot: string | null }) {
  const t = useText();
  return (
    <Group gap="xs" wrap="nowrap" align="start" role="listitem">
      <Box flex="none" pt={2} c={whyNot ? 'dimmed' : 'var(--good)'}>
        {whyNot ? (
          <IconMinus size={15} role="img" aria-label={t('withheld')} />
        ) : (
          <IconCheck size={15} role="img" aria-label={t('allowed')} />
        )}
      </Box>
      <div>
        <Text c={whyNot ? 'dimmed' : undefined}>{t(`labels.${name}`)}</Text>
        <Text size="xs" c="dimmed">
          {whyNot ?? t(`hints.${name}`)}
        </Text>
      </div>
    </Group>
  );
}

function Effective(props: Output<'groups.effective'> & { reseller: ResellerView }) {
  const { reseller, permissions } = props;
  const { group: nameOfGroup } = useWording();
  const groupName = props.groupName && nameOfGroup(props.groupName);
  const t = useText();
  const { can, reseller: caller } = useSession();
  const openDialog = useOpenDialog();
  const granted = permissions.filter(({ withheldBy }) => withheldBy === null).length;

  function whyNot(wanted: Permission) {
    const cause = permissions.find(({ name }) => name === wanted)?.withheldBy;
    if (!cause) return null;
    if (cause === 'group' && groupName === null) return t('withheldBy.noGroup');
    return t(`withheldBy.${cause}`, { group: groupName ?? '', parent: reseller.parentName ?? '' });
  }

  return (
    <Stack gap="sm">
      <Group justify="space-between" gap="xs">
        <div>
          <Text fw={600}>{groupName ?? t('noGroup')}</Text>
          <Text c="dimmed">{t('summary', { granted, total: permissions.length })}</Text>
        </div>
        {can('resellers.edit') && caller?.id !== reseller.id && (
          <Button variant="default" onClick={() => openDialog(<ChangeGroupDialog reseller={reseller} />)}>
            {t('change')}
          </Button>
        )}
      </Group>
      {sections.map((section) => (
        <Section key={section.name} title={t(`sections.${section.name}`)}>
          <SimpleGrid cols={{ xs: 2, md: 3, lg: 4 }} spacing="xs" role="list">
            {section.permissions.map((name) => (
              <PermissionItem key={name} name={name} whyNot={whyNot(name)} />
            ))}
          </SimpleGrid>
        </Section>
      ))}
    </Stack>
  );
}

/** What a reseller may do in effect, and what withholds the rest. */
export function PermissionsTab({ reseller }: { reseller: ResellerView }) {
  const query = useRead('groups.effective', { resellerId: reseller.id });
  return <Loaded query={query}>{(effective) => <Effective reseller={reseller} {...effective} />}</Loaded>;
}
