import { Failure } from './failure.ts';

export function requireCurrentNode(remedy: string): void {
  if (Number.parseInt(process.versions.node, 10) >= 20) {
    return;
  }
  throw new Failure('node-too-old', `This is Node ${process.versions.node}, and 20 or later is needed. ${remedy}`);
}
