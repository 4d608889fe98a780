import { execFileSync } from 'node:child_process';

// The tests run dist/, so it must not lag behind the source.
export default () => {
  execFileSync(process.execPath, ['scripts/bundle.ts'], { stdio: 'inherit' });
};
