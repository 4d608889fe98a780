import { errnoOf, Failure, messageOf } from '../../base/failure.ts';
import { Retry, retryingSync } from '../../base/retry.ts';

const POLL_MS = 20;
/** On Windows, another program may keep a file open for this long. */
const OPEN_FILE_MS = 8_000;
const IN_USE = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];

/** Windows neither replaces nor deletes a file that another program has open, such as a client or a virus scanner. */
export function retryWhileOpen<Result>(change: () => Result): Result {
  const giveUpAt = Date.now() + OPEN_FILE_MS;
  return retryingSync(() => {
    try {
      return change();
    } catch (error) {
      if (process.platform !== 'win32' || !IN_USE.includes(errnoOf(error))) {
        throw error;
      }
      if (Date.now() > giveUpAt) {
        const advice = 'Another program has the file open, or this user may not change it. Close that program.';
        throw new Failure('write-failed', `A file could not be changed: ${messageOf(error)}. ${advice}`);
      }
      return new Retry(POLL_MS);
    }
  });
}
