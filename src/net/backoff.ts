const FIRST_CEILING_MS = { outage: 400, 'rate-limit': 2_000 };
const MAX_BACKOFF_MS = 15_000;

/** The wait doubles with each failure, and is spread over its upper three quarters so that jobs drift apart. */
export function backoffMs(failures: number, cause: keyof typeof FIRST_CEILING_MS): number {
  const ceiling = Math.min(MAX_BACKOFF_MS, FIRST_CEILING_MS[cause] * 2 ** (failures - 1));
  return ceiling * (0.25 + 0.75 * Math.random());
}
