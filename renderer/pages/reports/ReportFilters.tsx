import { Select } from '@mantine/core';
import { entryType } from '../../../contract/entry-types.ts';
import { reportKinds } from '../../../contract/methods/reports.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { DateRangeFilter, SelectFilter } from '../../base/table/filters.tsx';
import { wording } from '../../base/text/wording.ts';
import { DayInput } from '../../features/ledger/DayInput.tsx';
import { useText as useLedgerText } from '../../features/ledger/strings.ts';
import { DAYS_AHEAD, useReportRequest } from './request.ts';
import { useText } from './strings.ts';

function ReportChoice() {
  const t = useText();
  const { request, offered, change } = useReportRequest();
  const groups = [...new Set(offered.map((name) => reportKinds[name].group))].map((group) => ({
    group: t(`groups.${group}`),
    items: offered
      .filter((name) => reportKinds[name].group === group)
      .map((name) => ({ value: name, label: t(`names.${name}`) })),
  }));
  return (
    <Select
      w={210}
      aria-label={t('report')}
      allowDeselect={false}
      styles={{ options: { maxBlockSize: '70vh' } }}
      data={groups}
      value={request.report}
      onChange={(report) => change({ report })}
    />
  );
}

function Period() {
  const t = useText();
  const { request, daysAhead, change } = useReportRequest();
  const { period } = reportKinds[request.report];
  if (period === 'future') {
    return (
      <Select
        w={150}
        aria-label={t('filters.within')}
        allowDeselect={false}
        data={DAYS_AHEAD.map((count) => ({ value: String(count), label: t('filters.days', { count }) }))}
        value={String(daysAhead)}
        onChange={(days) => change({ days })}
      />
    );
  }
  if (period === 'day') {
    return (
      <DayInput
        w={150}
        label={null}
        clearable={false}
        aria-label={t('filters.asOf')}
        value={request.to ?? null}
        onChange={(to) => change({ from: null, to, period: null })}
      />
    );
  }
  return (
    <DateRangeFilter
      value={request}
      onChange={({ from, to }) => change({ from, to, period: from ? null : 'all' })}
    />
  );
}

export function ReportFilters() {
  const t = useText();
  const ledgerText = useLedgerText();
  const { can } = useSession();
  const { request, change } = useReportRequest();
  const { filters } = reportKinds[request.report];
  const actions = useRead('audit.facets', filters.includes('action') ? {} : null).data?.actions;
  const accounts = useRead('reports.view', filters.includes('account') ? { report: 'trial_balance' } : null);
  const choices = {
    type: entryType.options.map((value) => ({ value, label: ledgerText(`types.${value}`) })),
    account: accounts.data?.items.map(({ account }) => ({
      value: String(account),
      label: wording().word(String(account)),
    })),
    action: actions?.map((value) => ({ value, label: wording().label(value) })),
  };
  const resellerLabel = t(request.report === 'statement' ? 'filters.wallet' : 'filters.reseller');
  return (
    <>
      <ReportChoice />
      <Period />
      {filters.map((name) =>
        name === 'resellerId' ? (
          can('resellers.view') && (
            <ResellerPicker
              key={name}
              w={170}
              placeholder={resellerLabel}
              aria-label={resellerLabel}
              value={request.resellerId}
              onChange={(resellerId) => change({ resellerId })}
            />
          )
        ) : (
          <SelectFilter<string>
            key={name}
            label={t(`filters.${name}`)}
            options={choices[name] ?? []}
            value={request[name]}
            onChange={(value) => change({ [name]: value })}
          />
        ),
      )}
    </>
  );
}
