import { info, warning } from '@actions/core';
import type { Log } from '../base/log.ts';
import { printable } from '../base/text.ts';

export const log: Log = {
  info: (message) => info(printable(message)),
  warn: (message) => warning(printable(message)),
};
