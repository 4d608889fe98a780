/** Where the core reports progress. The action and the command line each bring their own. */
export interface Log {
  info(message: string): void;
  warn(message: string): void;
}
