/**
 * By default SIGUSR1 opens Node's debugger on a port of loopback, where any user of the machine can read this
 * process's memory. A listener takes the signal away from the debugger. Windows has no such signal.
 */
export function keepDebuggerClosed(): void {
  process.on('SIGUSR1', () => {});
}
