import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Answer, basicCredentials, type Incoming, type Server, serve } from './server.ts';

export interface PackageIndex extends Server {
  /** The keys are file names. */
  wheels: Map<string, Buffer>;
  /** If this is set, the index wants it as the password. */
  password: string | undefined;
}

function linkTo(file: string, bytes: Buffer): string {
  return `<a href="/files/${file}#sha256=${createHash('sha256').update(bytes).digest('hex')}">${file}</a>`;
}

/** Starts a Python package index (PEP 503) for the wheels in a folder. */
export async function startPackageIndex(folder: string): Promise<PackageIndex> {
  const wheels = new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  const projectOf = (file: string): string => (file.split('-')[0] ?? '').toLowerCase().replace(/[_.]+/g, '-');

  function handle(request: Incoming): Answer {
    if (index.password !== undefined && basicCredentials(request)[1] !== index.password) {
      return { status: 401, headers: { 'www-authenticate': 'Basic realm="sandbox"' } };
    }
    const [, kind, name = ''] = request.url.pathname.split('/');
    const wheel = wheels.get(name);
    if (kind === 'files' && wheel) {
      return { status: 200, headers: { 'content-type': 'application/zip' }, body: wheel };
    }
    if (kind !== 'simple') {
      return { status: 404 };
    }
    const links = [...wheels].filter(([file]) => projectOf(file) === name).map(([file, bytes]) => linkTo(file, bytes));
    const body = `<!DOCTYPE html><html><body>${links.join('\n')}</body></html>`;
    return links.length > 0 ? { status: 200, headers: { 'content-type': 'text/html' }, body } : { status: 404 };
  }

  const index: PackageIndex = {
    ...(await serve(handle, { latencyMs: 0, clockOffsetMs: 0 })),
    wheels,
    password: undefined,
  };
  return index;
}
