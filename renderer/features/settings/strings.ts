import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('settings', {
  title: 'Settings',
  description: 'Each change holds at once.',
  saved: 'Saved: {{label}}.',
  switchedOn: 'Switched on: {{label}}.',
  switchedOff: 'Switched off: {{label}}.',
  useDefault: 'Use the default, {{value}}',
  between: 'Enter {{min}} to {{max}}.',
  badPrefix: 'Use 1 to 8 small letters or digits.',
  every: {
    never: 'Only when asked',
    minutes_one: 'Every minute',
    minutes_other: 'Every {{count}} minutes',
    hours_one: 'Every hour',
    hours_other: 'Every {{count}} hours',
    days_one: 'Every day',
    days_other: 'Every {{count}} days',
  },
  tabs: {
    business: 'Business',
    branding: 'Branding',
    selling: 'Selling',
    limits: 'Limits and sync',
    data: 'Data',
    backups: 'Backups',
    export: 'Export',
    sharing: 'Sharing',
    api: 'API',
  },
  groups: {
    resellers: 'Resellers',
    selling: 'Configs',
    fees: 'Fees',
    grace: 'Grace and overrun',
    sync: 'Sync',
  },
  units: {
    levels: 'levels',
    minutes: 'minutes',
    configs: 'configs',
    perDay: 'a day',
    perMinute: 'a minute',
    perSecond: 'a second',
    megabytes: 'MB',
    percent: '%',
  },
  panelFirst:
    'The panel’s own cut comes first. A panel that enforces limits stops a config exactly at its limit or expiry, so a config gets grace or overrun only where you switch that off, under Panels.',
  business: {
    title: 'Your business',
    name: 'Business name',
    nameHint: 'Shown at the top of the menu.',
    unit: 'Unit of the books',
    unitHint: 'Chosen at first run. Every amount is kept in it, so it cannot change.',
    unitValue: '{{unit}}, as in {{example}}',
    zone: 'Time zone',
    zoneHint: 'Days, months and expiry dates are cut here.',
  },
  reseller: {
    max_depth: {
      label: 'Levels of resellers',
      hint: '1 allows only your own resellers; 2 lets them have sub-resellers.',
    },
    low_balance: {
      label: 'Low balance warning',
      hint: 'The dashboard points out resellers whose credit is down to this.',
    },
    configs_max_active: {
      label: 'Active free-form configs',
      hint: 'The most that one traffic reseller may have at a time.',
    },
    trials_per_day: {
      label: 'Trials',
      hint: 'How many a reseller, with its sub-resellers, may create each day.',
    },
    username_prefix: {
      label: 'Username prefix',
      hint: 'Starts the name of each new config on a panel, as in resell_4_cfg_120. Existing names stay.',
    },
    configs_per_minute: {
      label: 'New configs per reseller',
      hint: 'Slows a runaway bot. An order of the largest size always fits, and you are not counted.',
    },
    bulk_max_quantity: { label: 'Largest bulk order', hint: 'The most configs that one order may hold.' },
    allow_config_overrun: {
      label: 'Let free-form configs overrun',
      hint: 'One keeps working past its own limit while its reseller has quota left. The panel’s own cut comes first.',
    },
    auto_disable_grace_percent: {
      label: 'Quota grace, as a share',
      hint: 'How far a reseller may go over its quota before it is suspended.',
    },
    auto_disable_grace_bytes: {
      label: 'Quota grace, at least',
      hint: 'Counts instead of the share when it is more.',
    },
    time_expiry_grace_minutes: {
      label: 'Grace after expiry',
      hint: 'How long a config keeps working once its time is up. The panel’s own cut comes first.',
    },
    usage_sync_interval_minutes: {
      label: 'Read usage every',
      hint: 'While Tallywire is running. Shorter cuts off sooner, and asks more of your panels.',
    },
  },
  config: {
    auto_disable_grace_percent: {
      label: 'Config grace, as a share',
      hint: 'How far a config may go over its traffic limit. The panel’s own cut comes first.',
    },
    auto_disable_grace_bytes: {
      label: 'Config grace, at least',
      hint: 'Counts instead of the share when it is more.',
    },
    plan_change_fee: { label: 'Changing a plan', hint: 'Charged on top of the new plan’s price.' },
    refund_plan_change_surplus: {
      label: 'Refund a surplus',
      hint: 'When the unused part of the old plan is worth more than the new one, pay the difference back.',
    },
    static_ip_price: {
      label: 'A static IP',
      hint: 'Charged once for each address. At 0, resellers cannot buy one.',
    },
    rename_fee: { label: 'Renaming a config', hint: 'Charged for each new name.' },
    price_per_extra_gb: {
      label: 'An extra gigabyte',
      hint: 'The price of traffic added to a running config. At 0, resellers cannot buy it.',
    },
  },
  panel: {
    wan_check: {
      label: 'WAN check',
      hint: 'After each sync, a router that can do so pings its online lines. Those that do not answer are flagged.',
    },
    changes_per_second: {
      label: 'Changes sent to a panel',
      hint: 'The most that one panel is sent. Lower it if a small server struggles.',
    },
  },
  storage: {
    title: 'Storage',
    file: 'Books file',
    fileHint: 'The books are kept on this computer, and need no connection.',
    inMemory: 'None',
    inMemoryHint: 'These books are kept in memory, and are gone when you leave them.',
    engine: 'Database engine',
    key: 'Secret key',
    onServer: 'On a database server',
    outgrown: {
      title: 'Move to the native engine',
      why: 'These books are {{size}}. The portable engine rewrites all of it for each change, and opens at most {{limit}}. The native engine opens the same file, with nothing to convert.',
      quit: 'Quit Tallywire.',
      update:
        'Install the current desktop app. If you start Tallywire from a terminal, install Node 22.14 or later, then Tallywire again.',
      start: 'Remove TALLYWIRE_ENGINE from the environment if you set it, and start Tallywire.',
    },
    engines: {
      postgres: {
        label: 'PostgreSQL',
        hint: 'Several Tallywire servers can share these books. Back them up on the database server.',
      },
      native: { label: 'SQLite, native', hint: 'Each change is on disk before it is confirmed.' },
      portable: {
        label: 'SQLite, portable',
        hint: 'The whole file is rewritten for each change: as safe as the native engine, but slower on large books.',
      },
    },
    keys: {
      keychain: {
        label: 'In the system keychain',
        hint: 'It encrypts your panel passwords, so a copy of the books does not reveal them. On another computer you enter them again.',
      },
      environment: {
        label: 'In TALLYWIRE_SECRET_KEY',
        hint: 'It encrypts your panel passwords. Start Tallywire with the same value each time, or you must enter them again.',
      },
      file: {
        label: 'In a file beside the books',
        hint: 'No keychain was found, so the key to your panel passwords is in secret.key. Whoever copies the whole folder can read them: keep it private.',
      },
      memory: {
        label: 'In memory only',
        hint: 'A panel password entered now is forgotten when Tallywire closes. For real books this means that the keychain is locked: unlock it and start again.',
      },
    },
  },
  verify: {
    title: 'Check the books',
    hint: 'Adds up every balance and usage total again, and checks that no entry or audit row was altered. Verifying changes nothing.',
    action: 'Verify books',
    ok: 'The books are sound',
    bad: 'The books do not add up',
    checked: 'Entries checked: {{entries, number}}. Audit rows checked: {{auditRows, number}}.',
    advice:
      'The file was damaged or changed outside Tallywire. Keep a copy of it before you do anything else.',
  },
});
