// The `oci` that goes on the PATH. It starts Python with -I, so the job's PYTHON variables do not reach the CLI.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { quoteSh } from '../base/text.ts';
import type { InstallContext } from './context.ts';
import { installFailure } from './diagnosis.ts';
import type { Pip } from './pip.ts';
import { programIn } from './venv.ts';

/** On Windows it must be an .exe, so that any program can start it. pip has the maker of those. */
const MAKE_EXE = `import sys
from pip._vendor.distlib.scripts import ScriptMaker
maker = ScriptMaker(None, sys.argv[1])
maker.executable, maker.variants = '"%s"' % sys.argv[2], {""}
maker.make("oci = oci_cli.cli:cli", {"interpreter_args": ["-I"]})`;

/** It has a folder to itself, since the environment's own holds a python too, which later steps must not get. */
export async function writeLauncher(oci: string, venv: string, pip: Pip, context: InstallContext): Promise<void> {
  const python = programIn(venv, 'python');
  mkdirSync(dirname(oci));
  if (process.platform !== 'win32') {
    writeFileSync(oci, `#!/bin/sh\nexec ${quoteSh(python)} -I ${quoteSh(programIn(venv, 'oci'))} "$@"\n`, {
      mode: 0o755,
    });
    return;
  }
  const { ok, output } = await context.tools.run([pip.python, '-c', MAKE_EXE, dirname(oci), python], context.folder);
  if (!ok) {
    throw installFailure(output);
  }
}
