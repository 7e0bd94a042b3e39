import { useState } from 'react';
import { PAGE_SIZE, Pager } from '../../base/table/DataTable.tsx';
import { PlainTable, type PlainColumn } from '../../base/table/PlainTable.tsx';

/** For rows that are in no database yet. */
export function PagedTable<Row>({ rows, columns }: { rows: Row[]; columns: PlainColumn<Row>[] }) {
  const [wanted, setOffset] = useState(0);
  const offset = wanted < rows.length ? wanted : 0;
  return (
    <>
      <PlainTable columns={columns} rows={rows.slice(offset, offset + PAGE_SIZE)} />
      {rows.length > PAGE_SIZE && <Pager offset={offset} total={rows.length} onChange={setOffset} />}
    </>
  );
}
