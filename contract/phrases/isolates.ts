/** Keeps a name's or a figure's own direction from disturbing the sentence around it. */
export const isolate = (text: string) => `\u2068${text}\u2069`;

/** For a spreadsheet, which may draw the marks. */
export const withoutIsolates = (text: string) => text.replace(/[\u2066-\u2069]/g, '');
