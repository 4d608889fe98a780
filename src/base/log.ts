/** Where the core reports progress. The action and the command line each bring their own. */
export interface Log {
  info(message: string): void;
  warn(message: string): void;
  /** Shown only to a user who has asked for debug lines. */
  debug(message: string): void;
}

export const SILENT_LOG: Log = { info(): void {}, warn(): void {}, debug(): void {} };
