import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from './sandbox.ts';

export interface SharedClock {
  /** This is the value for NODE_OPTIONS. */
  preload: string;
  env: Record<string, string>;
}

/** Lets commands skip their waits. The sandbox's clock moves on by as much, so its limits count the time as spent. */
export function shareClock({ folder, tenancy: { conditions } }: Sandbox): SharedClock {
  const file = join(folder, 'clock');
  writeFileSync(file, Float64Array.of(conditions.clockOffsetMs));
  Object.defineProperty(conditions, 'clockOffsetMs', {
    get: () => new Float64Array(new Uint8Array(readFileSync(file)).buffer)[0],
    set: (ms: number) => writeFileSync(file, Float64Array.of(ms), { flag: 'r+' }),
  });
  return {
    preload: `--require ${JSON.stringify(join(import.meta.dirname, 'skip-waits.cjs'))}`,
    env: { SANDBOX_CLOCK_FILE: file },
  };
}
