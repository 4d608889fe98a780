/** Returns a function that gives the milliseconds since this call. A change of the system's clock does not move it. */
export function startStopwatch(): () => number {
  const start = process.uptime();
  return () => (process.uptime() - start) * 1000;
}
