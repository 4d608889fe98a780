/** The core reports its progress here. The action and the command line each bring their own log. */
export interface Log {
  info(message: string): void;
  warn(message: string): void;
  /** Only a user who has asked for debug lines sees this. */
  debug(message: string): void;
}

export const SILENT_LOG: Log = { info(): void {}, warn(): void {}, debug(): void {} };
