import { debug, info, isDebug, setSecret, warning } from '@actions/core';
import type { Log } from '../base/log.ts';
import { printable } from '../base/text.ts';

export const log: Log = {
  info: (message) => info(printable(message)),
  warn: (message) => warning(printable(message)),
  debug: (message) => {
    if (isDebug()) {
      debug(printable(message));
    }
  },
};

/** Each line is masked too. GitHub's runner does that itself, but act and the runners built on it do not. */
export function mask(secret: string): void {
  const lines = secret.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  inOneWrite(() => {
    for (const value of new Set([secret, ...lines])) {
      setSecret(value);
    }
  });
}

/** Each write wakes the runner, which then competes with us for a core. */
export function inOneWrite(print: () => void): void {
  process.stdout.cork();
  try {
    print();
  } finally {
    process.stdout.uncork();
  }
}
