import { Checkbox, Paper, SegmentedControl, Select, Text } from '@mantine/core';
import { read } from '../../base/api/client.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useFormat } from '../../base/text/format.ts';
import { NoCreditWarning } from '../../features/links/NoCreditWarning.tsx';
import { useText as useLinkText } from '../../features/links/strings.ts';
import { tiesOf, type Choice, type Draft } from './draft.ts';
import { useText } from './strings.ts';
import classes from './Wizard.module.css';

interface RowProps {
  choice: Choice;
  onChange: (change: Partial<Choice>) => void;
}

const newKinds = ['plan', 'metered'] as const;

function Fields({ choice: { group, reseller, newReseller }, onChange }: RowProps) {
  const t = useText();
  const pick = useAction(async (id: number | null) =>
    onChange({ reseller: id === null ? null : await read('resellers.get', { id }) }),
  );
  const others = group.owners.filter(({ resellerId }) => resellerId !== reseller?.id);
  const count = others.reduce((sum, { users }) => sum + users, 0);
  return (
    <>
      <ResellerPicker
        aria-label={t('resellers.resellerOf', { group: group.label })}
        placeholder={t('resellers.new', { name: newReseller.name })}
        value={reseller?.id}
        onChange={pick.mutate}
      />
      {reseller ? (
        <Text px={13}>{t(`kinds.${reseller.kind}`)}</Text>
      ) : (
        <Select
          aria-label={t('resellers.wayOf', { group: group.label })}
          data={newKinds.map((value) => ({ value, label: t(`kinds.${value}`) }))}
          value={newReseller.kind}
          onChange={(kind) => kind && onChange({ newReseller: { ...newReseller, kind } })}
        />
      )}
      {reseller && <NoCreditWarning resellerId={reseller.id} className={classes.warning} />}
      {count > 0 && (
        <Text size="xs" className={classes.warning}>
          {t('resellers.othersHave', { count })}
        </Text>
      )}
    </>
  );
}

function GroupRow({ choice, onChange }: RowProps) {
  const t = useText();
  const format = useFormat();
  const { label, users, activeUsers, usedBytes, isOwn, linkId, reseller } = choice.group;
  const isLinked = linkId !== null;
  const note = isLinked ? t('resellers.linked', { name: reseller?.name ?? '' }) : isOwn && t('resellers.own');
  const figures = format.series(
    users === 0 ? t('resellers.noUsers') : t('users', { count: users }),
    users > 0 && t('resellers.active', { count: activeUsers }),
    usedBytes > 0 && format.bytes(usedBytes),
  );
  return (
    <div role="group" aria-label={label} className={classes.group}>
      <Checkbox
        label={<bdi>{label}</bdi>}
        description={figures}
        styles={{ label: { fontWeight: 500, color: 'inherit' }, description: { marginTop: 0 } }}
        checked={choice.isTicked || isLinked}
        disabled={isLinked}
        onChange={() => onChange({ isTicked: !choice.isTicked })}
      />
      {choice.isTicked && <Fields choice={choice} onChange={onChange} />}
      {!choice.isTicked && note && (
        <Text c="dimmed" className={classes.note}>
          {note}
        </Text>
      )}
    </div>
  );
}

export function ResellersStep({ draft }: { draft: Draft }) {
  const t = useText();
  const linkText = useLinkText();
  const { form, survey, shown, ticked } = draft;
  const ties = tiesOf(survey);
  return (
    <>
      {ties.length > 1 && (
        <SegmentedControl
          size="xs"
          me="auto"
          aria-label={linkText('add.by')}
          data={ties.map((value) => ({ value, label: linkText(`by.${value}`) }))}
          value={form.values.tie}
          onChange={(tie) => form.setValues({ tie, takeOverRest: null })}
        />
      )}
      <Paper withBorder className={classes.rows}>
        <div className={`${classes.group} ${classes.columns}`} aria-hidden>
          <span>{linkText(`ties.${form.values.tie}`)}</span>
          <span>{ticked.length > 0 && t('resellers.reseller')}</span>
          <span>{ticked.length > 0 && t('resellers.way')}</span>
        </div>
        {shown.map((choice) => (
          <GroupRow
            key={`${choice.group.tie} ${choice.group.value}`}
            choice={choice}
            onChange={(change) => draft.choose(choice, change)}
          />
        ))}
      </Paper>
      {draft.hasRest && (
        <Checkbox
          mx={13}
          label={t('resellers.rest')}
          checked={draft.takeOverRest}
          onChange={() => form.setValues({ takeOverRest: !draft.takeOverRest })}
        />
      )}
    </>
  );
}
