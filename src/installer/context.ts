import type { Log } from '../base/log.ts';
import type { Python } from './python.ts';
import type { Tools } from './tool.ts';

export interface InstallContext {
  python: Python;
  /** It is true if the input `python` chose the Python. */
  isPythonAskedFor: boolean;
  tools: Tools;
  /** This temporary folder starts out empty. */
  folder: string;
  /** Whatever asks the index runs here, since relative paths in pip's settings count from it. */
  workspace: string;
  log: Log;
}
