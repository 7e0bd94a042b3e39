import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** The search signature of a block of rows. */
interface TextBlock {
  source: string;
  block: number;
  version: number;
  bits: string;
}

export const textBlocks = new Table<TextBlock>(
  'text_blocks',
  {
    source: column.text().primary(),
    block: column.integer().primary(),
    version: column.integer(),
    bits: column.text(),
  },
  {
    indices: [
      { name: 'text_blocks_by_version', columns: ['source', 'version'] },
      { name: 'text_blocks_edited', columns: ['source', 'block'], where: "bits = ''" },
    ],
  },
);
