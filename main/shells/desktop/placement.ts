import { z } from 'zod';

const rectangle = z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() });
type Rectangle = z.infer<typeof rectangle>;

/** The rectangle is the one that a maximised window returns to. */
export const placement = rectangle.extend({ maximised: z.boolean() });
export type WindowPlacement = z.infer<typeof placement>;

const FIRST_SIZE = { width: 1360, height: 860 };
export const SMALLEST = { width: 720, height: 520 };

const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

/** Wholly on the screen that holds most of the saved place, or if that screen is gone, amid the primary one. */
export function placeWindow(
  saved: WindowPlacement | undefined,
  primary: Rectangle,
  screens: Rectangle[],
): WindowPlacement {
  const touched = screens.filter((area) => saved && overlap(saved, area) > 0);
  if (saved) touched.sort((a, b) => overlap(saved, b) - overlap(saved, a));
  const area = touched[0] ?? primary;
  const width = clamp((saved ?? FIRST_SIZE).width, SMALLEST.width, area.width);
  const height = clamp((saved ?? FIRST_SIZE).height, SMALLEST.height, area.height);
  const spare = { x: area.width - width, y: area.height - height };
  const along = (axis: 'x' | 'y') =>
    saved && touched.length > 0
      ? clamp(saved[axis], area[axis], area[axis] + spare[axis])
      : area[axis] + Math.floor(spare[axis] / 2);
  return { x: along('x'), y: along('y'), width, height, maximised: saved?.maximised ?? false };
}
