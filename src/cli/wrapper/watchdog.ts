// The watchdog covers the deaths that this process cannot catch, such as SIGKILL. It waits outside our group for our
// pipe to close.
import { startShellHelper } from './shell-helper.ts';

export interface Watchdog {
  /** Names the process that must not outlive this one. Give undefined once it has ended, since its id can be reused. */
  watch(pid: number | undefined): void;
  dismiss(): Promise<void>;
}

const SCRIPT = `
while read -r line; do pid=$line; done
[ -z "$pid" ] || kill -KILL "$pid"
rm -f -- "$1"`;

/** If this process dies before it dismisses the watchdog, the watched process is killed and the key is removed. */
export function startWatchdog(keyFile: string): Watchdog {
  const shell = startShellHelper({ script: SCRIPT, args: [keyFile], group: 'its-own' });
  return {
    watch: (pid) => shell?.tell(String(pid ?? '')),
    dismiss: async () => shell?.stop(),
  };
}
