// This writes the `oci` for the PATH. Of the job's PYTHON variables, only those about text and streams reach the CLI.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { quoteSh } from '../base/text.ts';
import type { InstallContext } from './context.ts';
import { installFailure } from './diagnosis.ts';
import { pythonWithPip } from './pip.ts';
import type { InstallParts } from './tool-cache.ts';
import { programIn } from './venv.ts';

/**
 * Python starts with -I, which ignores every PYTHON variable. It reads them only as it starts, so if the job has set
 * one that should count, the script starts Python again with no others. An .exe has no earlier place to choose among
 * them.
 */
const START_SCRIPT = `import gc, os, sys

KEPT = ("PYTHONUTF8", "PYTHONIOENCODING", "PYTHONLEGACYWINDOWSSTDIO", "PYTHONUNBUFFERED")

if sys.flags.isolated and any(os.environ.get(name) for name in KEPT):
    env = {name: value for name, value in os.environ.items() if name in KEPT or not name.startswith("PYTHON")}
    command = [sys.executable, "-s"] + sys.argv
    if os.name != "nt":
        os.execve(sys.executable, command, env)
    import signal, subprocess
    # Ctrl+C reaches the child too, which decides what it means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(subprocess.call(command, env=env, close_fds=False))

sys.argv[0] = os.path.splitext(sys.argv[0])[0]

# What the imports make lives until the end, so searching it for garbage only slows each call, by a third.
gc.disable()
from oci_cli.cli import cli
if hasattr(gc, "freeze"):
    gc.freeze()
gc.enable()
sys.exit(cli())
`;

/** On Windows it must be an .exe, so that any program can start it. pip has the maker of those. */
const MAKE_EXE = `import sys
from pip._vendor.distlib.scripts import ScriptMaker
folder, python, script = sys.argv[1:]
maker = ScriptMaker(None, folder)
maker.executable = '"%s"' % python
maker.variants = {""}
with open(script) as source:
    maker.script_template = source.read().replace("%", "%%")
maker.make("oci = oci_cli.cli:cli", {"interpreter_args": ["-I"]})`;

/** It has a folder to itself, since the environment's own holds a python too, which later steps must not get. */
export async function writeLauncher(parts: InstallParts, context: InstallContext): Promise<void> {
  const { oci, startScript } = parts;
  const python = programIn(parts.venv, 'python');
  mkdirSync(dirname(startScript));
  writeFileSync(startScript, START_SCRIPT);
  mkdirSync(dirname(oci));
  if (process.platform !== 'win32') {
    writeFileSync(oci, `#!/bin/sh\nexec ${quoteSh(python)} -I ${quoteSh(startScript)} "$@"\n`, { mode: 0o755 });
    return;
  }
  const command = [await pythonWithPip(context), '-c', MAKE_EXE, dirname(oci), python, startScript];
  const { ok, output } = await context.tools.run(command, context.folder);
  if (!ok) {
    throw installFailure(output);
  }
}
