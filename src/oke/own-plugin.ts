// The credential plugin for a user's own contexts: kube-user.cjs KUBECONFIG USER [SERVER...]. It sends no request.
import { describeFailure } from '../base/failure.ts';
import { readNewerCredential, readOwnCredential } from './own-credential.ts';
import { CREDENTIAL_VERSION } from './token.ts';

async function printCredential([file = '', userName = '', ...servers]: string[]): Promise<void> {
  const newer = await readNewerCredential(process.env.KUBECONFIG ?? '', userName);
  const status = newer ?? (await readOwnCredential(file, userName, servers));
  process.stdout.write(`${JSON.stringify({ apiVersion: CREDENTIAL_VERSION, kind: 'ExecCredential', status })}\n`);
}

printCredential(process.argv.slice(2)).catch((error: unknown) => {
  process.stderr.write(`oci-rpst: ${describeFailure(error)}\n`);
  process.exitCode = 1;
});
