import {
  IconAlertTriangle,
  IconArrowsDiff,
  IconClockPause,
  IconHourglass,
  IconPlugConnected,
  IconPower,
  IconScissors,
  IconTagOff,
  IconUserQuestion,
  IconWifiOff,
} from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';

/** The gravest first. */
const marks = [
  { name: 'missing', icon: IconUserQuestion },
  { name: 'off', icon: IconPower },
  { name: 'on', icon: IconPlugConnected },
  { name: 'cut', icon: IconScissors },
  { name: 'refused', icon: IconAlertTriangle },
  { name: 'pending', icon: IconHourglass },
  { name: 'different', icon: IconArrowsDiff },
  { name: 'stale', icon: IconClockPause },
  { name: 'unreachable', icon: IconWifiOff },
  { name: 'no_plan', icon: IconTagOff },
] as const;

export const isMissing = (config: ConfigView) => config.marks.includes('missing');

export const marksOf = (config: ConfigView) =>
  marks.filter(({ name }) => {
    // A user that is missing from its panel is also unreadable, and shows only as missing.
    if (name === 'stale') return config.stale && !isMissing(config);
    return name === 'pending' || name === 'unreachable' ? config[name] : config.marks.includes(name);
  });

/** Why the customer of a config that is active in the books cannot connect. */
export const stoppageOf = ({ status, marks: has }: ConfigView) =>
  status === 'active' ? (['missing', 'off', 'cut'] as const).find((name) => has.includes(name)) : undefined;

/** The mark that takes the place of the status, as the panel decides who can connect. */
export const panelStatusOf = (config: ConfigView) =>
  config.marks.includes('on') && !config.marks.includes('cut') ? 'on' : stoppageOf(config);

/** It was taken over, and needs a plan before it can be renewed. */
export const fitsNoPlan = (config: ConfigView) => config.marks.includes('no_plan');

export const isFreeForm = (config: ConfigView) => config.planId === null && !fitsNoPlan(config);
