import type { ComponentProps } from 'react';

/** Every `Button`'s element. Mantine disables one that is `loading`, and a disabled button drops the focus. */
export function ButtonRoot({ type = 'button', disabled, onClick, ...props }: ComponentProps<'button'>) {
  if (!('data-loading' in props)) return <button {...props} {...{ type, disabled, onClick }} />;
  return <button {...props} type={type} aria-disabled onClick={(event) => event.preventDefault()} />;
}
