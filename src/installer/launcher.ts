// The `oci` that goes on the PATH. It starts Python with -I, so the job's PYTHON variables do not reach the CLI.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { quoteSh } from '../base/text.ts';
import { installFailure } from './diagnosis.ts';
import { type InstallContext, type Pip, programIn } from './pip.ts';
import { runTool } from './tool.ts';

/** On Windows it must be an .exe, so that any program can start it. pip has the maker of those. */
const MAKE_EXE = `import sys
from pip._vendor.distlib.scripts import ScriptMaker
maker = ScriptMaker(None, sys.argv[1])
maker.executable, maker.variants = '"%s"' % sys.argv[2], {""}
maker.make("oci = oci_cli.cli:cli", {"interpreter_args": ["-I"]})`;

/** It has a folder to itself, since the environment's own holds a python too, which later steps must not get. */
export async function writeLauncher(oci: string, venv: string, pip: Pip, { folder }: InstallContext): Promise<void> {
  const python = programIn(venv, 'python');
  mkdirSync(dirname(oci));
  if (process.platform !== 'win32') {
    writeFileSync(oci, `#!/bin/sh\nexec ${quoteSh(python)} -I ${quoteSh(programIn(venv, 'oci'))} "$@"\n`, {
      mode: 0o755,
    });
    return;
  }
  const { ok, output } = await runTool([pip.command[0] ?? '', '-c', MAKE_EXE, dirname(oci), python], folder);
  if (!ok) {
    throw installFailure(output);
  }
}
