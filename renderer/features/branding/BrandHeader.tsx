import { inkOn } from '../../../contract/colours.ts';
import type { Brand } from '../../../contract/methods/branding.ts';
import classes from './BrandHeader.module.css';

/** The logo and name on the brand's colour. It is sized by the font of its surroundings. */
export function BrandHeader({ brand: { name, colour, logo } }: { brand: Brand }) {
  return (
    <header className={classes.header} style={{ backgroundColor: colour, color: inkOn(colour) }}>
      {logo && <img src={logo} alt="" />}
      <bdi>{name}</bdi>
    </header>
  );
}
