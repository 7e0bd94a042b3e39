import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** The first result of a call with a `requestId`, which a repeat gets again. */
interface AnsweredRequest {
  callerId: number;
  requestId: string;
  inputHash: string;
  result: string;
}

export const requests = new Table<AnsweredRequest>('requests', {
  callerId: column.integer().primary(),
  requestId: column.text().primary(),
  inputHash: column.text(),
  result: column.text(),
});
