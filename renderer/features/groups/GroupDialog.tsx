import { Checkbox, Paper, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { GroupView } from '../../../contract/methods/groups.ts';
import { defaultPermissions, permission, type Permission } from '../../../contract/permissions.ts';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useWording } from '../../base/text/wording.ts';
import { sections } from './sections.ts';
import { useText } from './strings.ts';

/** Edits `group`, or adds one that starts as `like`. */
export function GroupDialog({ group, like }: { group?: GroupView; like?: GroupView }) {
  const t = useText();
  const common = useCommonText();
  const { group: groupName } = useWording();
  const form = useForm<{ name: string; permissions: Permission[] }>({
    initialValues: {
      name: like ? t('copyOf', { name: groupName(like.name) }) : (group?.name ?? ''),
      permissions: (group ?? like)?.permissions ?? defaultPermissions,
    },
  });
  const { name, permissions } = form.values;
  const has = (one: Permission) => permissions.includes(one);

  function checkboxFor(some: Permission[]) {
    const checked = some.every(has);
    const others = permissions.filter((one) => !some.includes(one));
    return {
      checked,
      indeterminate: !checked && some.some(has),
      onChange: () => form.setFieldValue('permissions', checked ? others : [...others, ...some]),
    };
  }

  return (
    <FormDialog
      title={group ? t('editNamed', { name: groupName(group.name) }) : t('add')}
      submitLabel={group ? common('save') : t('add')}
      doneMessage={t('saved', { name: groupName(name) })}
      size={860}
      form={form}
      secondaryAction={
        <Text flex={1} size="xs" c="dimmed">
          {t('chosen', { granted: permissions.length, total: permission.options.length })}{' '}
          {group && group.resellerCount > 0 && t('affects', { count: group.resellerCount })}
        </Text>
      }
      onSubmit={(requestId) =>
        group
          ? send('groups.update', { id: group.id, name, permissions, requestId })
          : send('groups.create', { name, permissions, requestId })
      }
    >
      <TextInput label={t('name')} required maw={360} data-autofocus {...form.getInputProps('name')} />
      {sections.map((section) => (
        <Paper key={section.name} withBorder p="sm" role="group" aria-label={t(`sections.${section.name}`)}>
          <Checkbox fw={600} label={t(`sections.${section.name}`)} {...checkboxFor(section.permissions)} />
          <SimpleGrid cols={{ xs: 2, sm: 3 }} spacing="xs" mt="sm" ps="lg">
            {section.permissions.map((one) => (
              <Checkbox
                key={one}
                label={t(`labels.${one}`)}
                description={t(`hints.${one}`)}
                {...checkboxFor([one])}
              />
            ))}
          </SimpleGrid>
        </Paper>
      ))}
    </FormDialog>
  );
}
