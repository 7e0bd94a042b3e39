import { Box, Button, Checkbox, Group, Paper, SegmentedControl, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState, type ReactNode } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import type { Output } from '../../../contract/methods.ts';
import type { PanelView } from '../../../contract/methods/panels.ts';
import { reconcileMethods, type AdoptionRule } from '../../../contract/methods/reconcile.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { read, send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useCloseDialog } from '../../base/components/dialogs.tsx';
import { Loaded, notifyDone } from '../../base/components/feedback.tsx';
import { Form } from '../../base/components/Form.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { AdoptionPreview, type Preview } from './AdoptionPreview.tsx';
import { AdoptionTerms } from './AdoptionTerms.tsx';
import { OwnerFields, useWithDefaults, type Owner } from './OwnerFields.tsx';
import { useText } from './strings.ts';

const groupings = ['admin', 'prefix'] as const;
type Grouping = (typeof groupings)[number];

/** The group of the users that no other group matches. */
const REST = '';

/** A user goes to the first rule that it matches, so `shop_` must come before `shop`, and the rest last. */
const inMatchingOrder = (owners: Map<string, Owner>) =>
  [...owners].toSorted(([a], [b]) => b.length - a.length);

interface GroupRowProps {
  name: string;
  count?: number;
  onToggle: () => void;
  /** Its owner's fields, while it is ticked. */
  children: ReactNode;
}

function GroupRow({ name, count, onToggle, children }: GroupRowProps) {
  const t = useText();
  return (
    <Group px="sm" py={5} gap="xs" mih={44}>
      <Group flex="0 1 200px" miw={0} gap="xs" justify="space-between" wrap="nowrap">
        <Checkbox
          size="xs"
          label={<bdi>{name}</bdi>}
          styles={{ label: { overflowWrap: 'anywhere', fontSize: 'var(--mantine-font-size-sm)' } }}
          checked={Boolean(children)}
          onChange={onToggle}
        />
        <Text size="xs" c="dimmed" flex="none">
          {count !== undefined && t('users', { count })}
        </Text>
      </Group>
      {children && <Box flex="1 1 300px">{children}</Box>}
    </Group>
  );
}

function PrefixAdder({ onAdd }: { onAdd: (prefix: string) => void }) {
  const t = useText();
  const [typed, setTyped] = useState('');
  function add() {
    if (typed.trim() !== '') onAdd(typed.trim());
    setTyped('');
  }
  const rule = reconcileMethods['unknownUsers.adopt'].input.shape.rules.element;
  return (
    <Group gap="xs" wrap="nowrap" flex="0 1 330px" miw={0}>
      <TextInput
        flex={1}
        maxLength={limitsOf({ input: rule }, 'prefix').maxLength}
        spellCheck={false}
        aria-label={t('wizard.otherPrefix')}
        placeholder={t('wizard.otherPrefix')}
        value={typed}
        onChange={({ currentTarget }) => setTyped(currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          add();
        }}
      />
      <Button variant="default" onClick={add}>
        {t('wizard.addPrefix')}
      </Button>
    </Group>
  );
}

interface AdoptionProps {
  panel: PanelView;
  /** Sits opposite the first step's buttons. */
  otherWay: ReactNode;
}

const takeFocus = (element: HTMLElement | null) => element?.focus();

function Steps({ panel, otherWay, found }: AdoptionProps & { found: Output<'unknownUsers.groups'> }) {
  const panelId = panel.id;
  const t = useText();
  const common = useCommonText();
  const close = useCloseDialog();
  const form = useForm();
  const withDefaults = useWithDefaults();
  const proposed = new Map<string, Owner>(
    found.admins.flatMap(({ value, resellerId }) =>
      resellerId === undefined ? [] : [[value, { resellerId }]],
    ),
  );
  const [by, setBy] = useState<Grouping>(found.admins.length > 1 || proposed.size > 0 ? 'admin' : 'prefix');
  const [owners, setOwners] = useState(proposed);
  const [preview, setPreview] = useState<Preview>();
  const chosen = inMatchingOrder(owners);
  const rules = chosen.map(([value, owner]): AdoptionRule => ({
    ...withDefaults(owner),
    [by]: value || undefined,
  }));
  const suggested = by === 'admin' ? found.admins : found.prefixes;
  const groups = new Set([...suggested.map(({ value }) => value), ...owners.keys()].filter(Boolean)).add(
    REST,
  );

  function assign(value: string, owner?: Owner) {
    form.clearErrors();
    const next = new Map(owners);
    if (owner) next.set(value, owner);
    else next.delete(value);
    setOwners(next);
  }

  async function submit(requestId: string) {
    if (rules.length === 0) throw new Refusal('invalid_input', verbatim(t('wizard.chooseOne')));
    if (!preview) return setPreview(await read('unknownUsers.preview', { panelId, rules }));
    if (preview.total === 0) throw new Refusal('invalid_input', verbatim(t('wizard.nobody')));
    const { total } = await send('unknownUsers.adopt', { panelId, rules, requestId });
    notifyDone(t('adopted', { count: total }));
    close();
  }

  const footer = (busy: boolean) => (
    <Group gap="xs" className="dialog-footer">
      {!preview && otherWay}
      <Button variant="default" ms="auto" onClick={preview ? () => setPreview(undefined) : close}>
        {preview ? t('wizard.back') : common('cancel')}
      </Button>
      {/* A new button for each step, so that a held Enter does not confirm the preview unread. */}
      <Button key={preview ? 'confirm' : 'preview'} type="submit" loading={busy}>
        {preview ? t('wizard.confirm', { count: preview.total }) : t('wizard.preview')}
      </Button>
    </Group>
  );

  function rowOf(value: string) {
    const owner = owners.get(value);
    const name = value || t('wizard.rest');
    const planPath = `rules.${chosen.findIndex(([each]) => each === value)}.planId`;
    return (
      <GroupRow
        key={value}
        name={name}
        count={suggested.find((group) => group.value === value)?.count}
        onToggle={() => assign(value, owner ? undefined : (by === 'admin' && proposed.get(value)) || {})}
      >
        {owner && (
          <OwnerFields
            group={name}
            suggestedName={value.replace(/[_.@-]$/, '')}
            value={owner}
            onChange={(next) => assign(value, next)}
            planPath={planPath}
            planError={form.errors[planPath]}
          />
        )}
      </GroupRow>
    );
  }

  return (
    <Form form={form} onSubmit={submit} footer={footer}>
      {preview ? (
        <>
          <AdoptionPreview rules={rules} preview={preview} />
          <AdoptionTerms
            panels={[panel]}
            assigns={rules.some(({ resellerId }) => resellerId !== undefined)}
          />
        </>
      ) : (
        <>
          <Text ref={takeFocus} tabIndex={-1} c="dimmed" style={{ outline: 'none' }}>
            {t('wizard.intro')} {by === 'admin' && proposed.size > 0 && t('wizard.proposed')}
          </Text>
          <Group justify="space-between" gap="xs">
            {found.admins.length > 0 && (
              <SegmentedControl
                data={groupings.map((value) => ({ value, label: t(`wizard.by.${value}`) }))}
                value={by}
                onChange={(next) => {
                  setBy(next);
                  setOwners(next === 'admin' ? proposed : new Map());
                }}
              />
            )}
            {by === 'prefix' && <PrefixAdder onAdd={(prefix) => assign(prefix, owners.get(prefix) ?? {})} />}
          </Group>
          <Paper withBorder py={4}>
            {[...groups].map(rowOf)}
          </Paper>
        </>
      )}
    </Form>
  );
}

/** Sorts a panel's existing users into resellers, and shows the outcome before anything is stored. */
export function AdoptionSteps(props: AdoptionProps) {
  const query = useRead('unknownUsers.groups', { panelId: props.panel.id });
  return <Loaded query={query}>{(found) => <Steps {...props} found={found} />}</Loaded>;
}
