import type { JsonObject } from '../base/json.ts';
import { CREDENTIAL_VERSION } from './token.ts';

/** The plugin runs in each later step's environment. These would change what Node loads or prints there. */
const NODE_SETTINGS = ['NODE_OPTIONS', 'NODE_DEBUG', 'NODE_EXTRA_CA_CERTS', 'NODE_ICU_DATA', 'NODE_V8_COVERAGE'];
/** These keep the values with which this very Node has started. */
const SYSTEM_SETTINGS = ['LD_LIBRARY_PATH', 'LD_PRELOAD', 'OPENSSL_CONF'];

/** Makes the `exec` setting that runs the plugin with this Node. */
export function execSetting(args: string[], env: NodeJS.ProcessEnv): JsonObject {
  return {
    apiVersion: CREDENTIAL_VERSION,
    command: process.execPath,
    args,
    env: [
      ...NODE_SETTINGS.map((name) => ({ name, value: '' })),
      ...SYSTEM_SETTINGS.map((name) => ({ name, value: env[name] ?? '' })),
    ],
  };
}
