import { Modal, type ModalProps } from '@mantine/core';
import { createContext, use, useCallback, useState, type ReactNode } from 'react';

const OpenContext = createContext<(dialog: ReactNode) => void>(() => {});
const DialogContext = createContext({ close: () => {}, isTop: true });

/** `openDialog(<TransferDialog />)` mounts it afresh, so each opening has its own state and request id. */
export const useOpenDialog = () => use(OpenContext);
export const useCloseDialog = () => use(DialogContext).close;

/** False while a dialog covers the caller, which should then leave Escape and the focus alone. */
export const useIsOnTop = () => use(DialogContext).isTop;

let openings = 0;

/** A menu's item is gone once it was chosen, so its menu's button stands in for it. */
function findOpener(): Element | null {
  const buttonId = document.activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return buttonId ? document.getElementById(buttonId) : document.activeElement;
}

/** Gives the focus to the screen if what had it is gone. */
export function catchLostFocus(): void {
  if (document.activeElement === document.body)
    document.querySelector('main')?.focus({ preventScroll: true });
}

function giveFocusBack(opener: Element | null): void {
  if (opener instanceof HTMLElement) opener.focus();
  catchLostFocus();
  // What the dialog did may remove its opener a moment later, when the screen reads again.
  const watcher = new MutationObserver(() => {
    if (document.activeElement === opener) return;
    watcher.disconnect();
    if (!opener?.isConnected) catchLostFocus();
  });
  watcher.observe(document.body, { childList: true, subtree: true });
}

export function DialogHost({ children }: { children: ReactNode }) {
  const [stack, setStack] = useState<{ key: number; dialog: ReactNode; close: () => void }[]>([]);
  const open = useCallback((dialog: ReactNode) => {
    const key = ++openings;
    const opener = findOpener();
    const close = () => {
      setStack((shown) => shown.filter((item) => item.key !== key));
      window.setTimeout(() => giveFocusBack(opener));
    };
    setStack((shown) => [...shown, { key, dialog, close }]);
  }, []);

  return (
    <OpenContext value={open}>
      <DialogContext value={{ close() {}, isTop: stack.length === 0 }}>{children}</DialogContext>
      {stack.map(({ key, dialog, close }, index) => (
        <DialogContext key={key} value={{ close, isTop: index === stack.length - 1 }}>
          {dialog}
        </DialogContext>
      ))}
    </OpenContext>
  );
}

/** The frame of anything given to `openDialog`. */
export function Dialog(props: Omit<ModalProps, 'opened' | 'onClose'>) {
  const { close, isTop } = use(DialogContext);
  return <Modal opened onClose={close} closeOnEscape={isTop} trapFocus={isTop} zIndex={250} {...props} />;
}
