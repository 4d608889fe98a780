// The commands that the manual prints, and a shell in which they run as they stand.
import { join } from 'node:path';
import { adminProfile } from '../../src/sandbox/administrator.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { ociRpst, read, write } from './world.ts';

const SET_VARIABLE = /^gh variable set (?<name>\w+) --repo (?<repository>\S+) --body (?<value>\w+)$/;
const PLACEHOLDERS = { NAMESPACE: 'sandbox', OCID: COMPARTMENT.ocid };

/** Each `oci-rpst` or `gh` command in a page's blocks, with the lines of its output that the page shows. */
export function commandsIn(page) {
  const blocks = [...read(join(PROJECT, page)).matchAll(/^```(?:sh|console)\n(.*?)^```/gms)];
  return blocks
    .flatMap(([, text]) => text.replaceAll('\\\n', '').split(/^(?:\$ )?(?=oci-rpst \w+ --|gh )/m))
    .filter((part) => /^(oci-rpst|gh) /.test(part))
    .map((part) => part.trim().split('\n'))
    .map(([command, ...shown]) => ({ command, shown }));
}

/** Returns a function that runs a command line as an administrator who says yes, with the profile DEFAULT. */
export function administratorsShell({ sandbox, job, admin }) {
  write(join(job.home, '.oci/config'), `[DEFAULT]\n${adminProfile(sandbox, job.home, 'iad')}`);
  Object.assign(admin.env, { OCI_RPST_OCI_PROFILE: 'DEFAULT', GH_TOKEN: sandbox.github.settings.token });
  write(join(job.folder, 'bin/oci-rpst'), `#!/bin/sh\nexec ${ociRpst().join(' ')} "$@"\n`, 0o755);
  const env = {
    ...admin.env,
    OCI_RPST_OCI_PROFILE: undefined,
    OCI_RPST_YES: 'true',
    GH_NO_UPDATE_NOTIFIER: '1',
    PATH: `${join(job.folder, 'bin')}:${job.env.PATH}`,
  };
  return async (command) => {
    const { name, repository, value } = SET_VARIABLE.exec(command)?.groups ?? {};
    if (name === undefined) {
      return job.run(['bash', '-o', 'pipefail', '-c', command], env);
    }
    // Debian's gh is older than "gh variable", so the variable is stored without it.
    sandbox.github.settings.variables.set(`${repository}/${name}`, PLACEHOLDERS[value]);
    return { code: 0, stdout: '', stderr: '' };
  };
}
