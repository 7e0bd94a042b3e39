type Write = (details: object, message: string) => void;

export interface Log {
  info: Write;
  warn: Write;
  error: Write;
}

export const silentLog: Log = { info() {}, warn() {}, error() {} };
