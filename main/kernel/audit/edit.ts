/** The `before` and `after` of an edit. Fields in `withoutValues` are only named, in `changed`. */
export function describeEdit<Row extends object>(
  row: Row,
  changes: Partial<Row>,
  withoutValues: string[] = [],
) {
  const current = new Map(Object.entries(row));
  const edits = Object.entries(changes).filter(
    ([field, value]) => value !== undefined && JSON.stringify(value) !== JSON.stringify(current.get(field)),
  );
  const shown = edits.filter(([field]) => !withoutValues.includes(field));
  return {
    changed: edits.map(([field]) => field),
    before: Object.fromEntries(shown.map(([field]) => [field, current.get(field)])),
    after: Object.fromEntries(shown),
  };
}
