import type { Log } from '../base/log.ts';
import type { Python } from './python.ts';
import type { Tools } from './tool.ts';

/** What every part of an install works with. */
export interface InstallContext {
  python: Python;
  /** Whether the input `python` chose it. */
  isPythonAskedFor: boolean;
  tools: Tools;
  /** An empty, temporary folder. */
  folder: string;
  /** Whatever asks the index runs here, since relative paths in pip's settings count from it. */
  workspace: string;
  log: Log;
}
