// kubectl runs this credential plugin as "oke-token.cjs LOGIN_FOLDER REGION CLUSTER_ID". It sends no request.
import { keepDebuggerClosed } from '../base/debugger.ts';
import { describeFailure } from '../base/failure.ts';
import { writeStdout } from '../base/stdout.ts';
import { execCredential } from './token.ts';

keepDebuggerClosed();
const [folder = '', region = '', clusterId = ''] = process.argv.slice(2);
try {
  writeStdout(`${JSON.stringify(execCredential(folder, region, clusterId))}\n`);
} catch (error) {
  process.stderr.write(`oci-rpst: ${describeFailure(error)}\n`);
  process.exitCode = 1;
}
