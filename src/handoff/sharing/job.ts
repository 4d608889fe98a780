import { dirname } from 'node:path';

export function isSameJob(folder: string, other: string): boolean {
  return dirname(folder) === dirname(other);
}
