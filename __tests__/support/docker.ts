import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { read, write } from './world.ts';

/** A `docker` that records its logins and logouts, and fails some. The real one runs in the client tests. */
export function recordDocker(job, failOn = 'nothing', { says = 'Error: denied', times = 1000 } = {}) {
  const record = join(job.folder, 'docker.log');
  const script = `#!/bin/sh
[ "$1" = --version ] && exit
input=$(cat)
echo "$* <$input>" >> '${record}'
cat /proc/$$/environ > '${record}.env' 2>/dev/null || env > '${record}.env'
[ "$(wc -l < '${record}')" -gt ${times} ] && exit
case "$*" in *${failOn}*) echo "${says} $input" >&2; exit 1;; esac`;
  write(join(job.folder, 'bin/docker'), script, 0o755);
  job.env.PATH = `${join(job.folder, 'bin')}:${job.env.PATH}`;
  return { calls: () => (existsSync(record) ? read(record).trim().split('\n') : []), env: () => read(`${record}.env`) };
}
