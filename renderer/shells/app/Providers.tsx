import { DirectionProvider, MantineProvider, mergeThemeOverrides, useDirection } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { useMemo, type ReactNode } from 'react';
import { HashRouter } from 'react-router';
import { queryClient } from '../../base/api/client.ts';
import { useCommonText } from '../../base/components/strings.ts';
import { colourVariables, theme } from './theme.ts';

/** Mantine leaves its own buttons unnamed, or names them in English. */
function useNamedTheme() {
  const t = useCommonText();
  return useMemo(() => {
    const named = (key: Parameters<typeof t>[0]) => ({ 'aria-label': t(key) });
    const components = {
      CloseButton: { defaultProps: named('close') },
      InputClearButton: { defaultProps: named('clear') },
      PasswordInput: { defaultProps: { visibilityToggleButtonProps: named('reveal') } },
      ColorInput: { defaultProps: { eyeDropperButtonProps: named('pickColour') } },
      Pagination: {
        defaultProps: {
          getControlProps: (control: string) => named(control === 'next' ? 'table.next' : 'table.previous'),
        },
      },
    };
    return mergeThemeOverrides(theme, { components });
  }, [t]);
}

/** They show over the navigation, where they cover no work. */
function Notices() {
  const position = useDirection().dir === 'rtl' ? 'bottom-right' : 'bottom-left';
  return <Notifications position={position} containerWidth={360} limit={3} />;
}

export function Providers({ children }: { children: ReactNode }) {
  return (
    <DirectionProvider>
      <MantineProvider
        theme={useNamedTheme()}
        cssVariablesResolver={colourVariables}
        defaultColorScheme="auto"
      >
        <Notices />
        <QueryClientProvider client={queryClient}>
          <HashRouter>{children}</HashRouter>
        </QueryClientProvider>
      </MantineProvider>
    </DirectionProvider>
  );
}
