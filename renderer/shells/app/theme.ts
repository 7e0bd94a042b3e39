import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import { ButtonRoot } from './ButtonRoot.tsx';

export const theme = createTheme({
  fontFamily: "'Inter Variable', Vazirmatn, system-ui, sans-serif",
  fontSizes: { xs: '0.75rem', sm: '0.8125rem', md: '0.875rem', lg: '1rem', xl: '1.25rem' },
  headings: {
    fontWeight: '600',
    sizes: {
      h1: { fontSize: '1.3125rem', lineHeight: '1.4' },
      h2: { fontSize: '0.875rem', lineHeight: '1.5' },
      h3: { fontSize: '0.8125rem', lineHeight: '1.5' },
    },
  },
  primaryColor: 'brand',
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  black: '#1a1f2e',
  // prettier-ignore
  colors: {
    brand: ['#f0f1ff', '#e2e4fd', '#c7cafa', '#aeb2f8', '#9599f4', '#797dee', '#5d61e4', '#4f52d9', '#4143bd', '#353794'],
    gray: ['#f7f8fa', '#f0f2f5', '#e5e8ed', '#dde1e7', '#cfd4dc', '#8f97a6', '#616b7f', '#4a5365', '#343b4a', '#1f2533'],
    dark: ['#e3e5ea', '#bcc0ca', '#959bab', '#6e7484', '#343844', '#292c36', '#21242c', '#191b21', '#131419', '#0d0e12'],
  },
  components: {
    Anchor: { defaultProps: { inherit: true } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm' } },
    Button: { defaultProps: { component: ButtonRoot }, styles: { root: { fontWeight: 500 } } },
    Drawer: { defaultProps: { position: 'right', overlayProps: { backgroundOpacity: 0.3 } } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Menu: {
      defaultProps: {
        shadow: 'md',
        withInitialFocusPlaceholder: false,
        // A long menu slides over its button rather than off a low window.
        middlewares: { flip: true, shift: { crossAxis: true, limiter: undefined } },
      },
    },
    Modal: {
      defaultProps: { radius: 10, padding: 'lg', yOffset: '7dvh', overlayProps: { backgroundOpacity: 0.45 } },
    },
    MultiSelect: { defaultProps: { withScrollArea: false } },
    Paper: { defaultProps: { radius: 8 } },
    Popover: { defaultProps: { shadow: 'md' } },
    Select: { defaultProps: { allowDeselect: false, checkIconPosition: 'right', withScrollArea: false } },
    Table: { defaultProps: { horizontalSpacing: 10, verticalSpacing: 6 } },
    Text: { defaultProps: { size: 'sm' } },
    Tooltip: { defaultProps: { openDelay: 300, multiline: true, maw: 320, fz: 'xs' } },
  },
});

/** Mantine's red is too light under white text. */
const dangerButtons = {
  '--mantine-color-red-filled': '#c92a2a',
  '--mantine-color-red-filled-hover': '#b02525',
};

export const colourVariables: CSSVariablesResolver = ({ colors }) => ({
  variables: {},
  light: {
    ...dangerButtons,
    '--line': colors.gray[2],
    '--tint': colors.gray[0],
    '--hover': colors.gray[1],
    '--good': '#087553',
    '--bad': '#c92a2a',
    '--mantine-color-error': '#c92a2a',
    '--mantine-color-placeholder': colors.gray[6],
    '--mantine-color-teal-light': '#dcf5ea',
    '--mantine-color-teal-light-color': '#06684a',
    '--mantine-color-yellow-light-color': '#855200',
  },
  dark: {
    ...dangerButtons,
    '--line': colors.dark[5],
    '--tint': colors.dark[8],
    '--hover': colors.dark[6],
    '--good': '#4cd4a4',
    '--bad': '#ff8787',
    '--mantine-color-error': '#ff8787',
    '--mantine-color-placeholder': '#8a90a0',
  },
});
