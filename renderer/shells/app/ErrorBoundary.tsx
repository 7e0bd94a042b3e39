import { Button } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { Component, type ReactNode } from 'react';
import { EmptyState } from '../../base/components/feedback.tsx';
import { useText } from './strings.ts';

function Crashed({ cause }: { cause: string }) {
  const t = useText();
  const reload = <Button onClick={() => window.location.reload()}>{t('crashed.reload')}</Button>;
  return (
    <EmptyState
      icon={IconAlertTriangle}
      title={t('crashed.title')}
      hint={t('crashed.hint', { cause })}
      action={reload}
    />
  );
}

export class ErrorBoundary extends Component<{ children: ReactNode }, { cause?: string }> {
  override state: { cause?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { cause: String(error) };
  }

  override render() {
    return this.state.cause ? <Crashed cause={this.state.cause} /> : this.props.children;
  }
}
