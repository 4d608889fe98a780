// This asks pip which settings its install command would use. "pip config list" cannot tell: it obeys settings of its
// own, such as user, and a new pip lists its files by name and not by strength.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { asString, parseObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { InstallContext } from './context.ts';
import { unreadableSettings } from './diagnosis.ts';
import { pythonOfJobsPip } from './jobs-pip.ts';
import { HONOURED, type PipSettings, protectUrlSecrets } from './pip-settings.ts';
import { WITHOUT_WORKING_FOLDER } from './python.ts';

/** Other programs of the install see none of these. A file of constraints may name an index by any variable. */
const READ_BY_PIP = /^(PIP|OCI|UV)_/i;

/** Its arguments are the Python whose environment's pip.conf counts, and then the names of the settings. */
const QUERY = `${WITHOUT_WORKING_FOLDER}
import json, os, subprocess
from pip._internal.cli.parser import ConfigOptionParser

OLD_NAMES = {"index-url": ["--pypi-url"], "timeout": ["--default-timeout"]}

def read(command, names):
    parser = ConfigOptionParser(name=command, add_help_option=False)
    for name in names:
        parser.add_option("--" + name, *OLD_NAMES.get(name, []), dest=name)
    return vars(parser.parse_args([])[0])

def use_environment_of(python):
    if python != sys.executable:
        show_prefix = "${WITHOUT_WORKING_FOLDER}; import json; print(json.dumps(sys.prefix))"
        sys.prefix = json.loads(subprocess.check_output([python, "-c", show_prefix]).splitlines()[-1])

def follow_python_setting():
    python = read("global", ["python"])["python"]
    if python:
        from pip._internal.cli import main_parser
        if hasattr(main_parser, "identify_python_interpreter"):
            use_environment_of(main_parser.identify_python_interpreter(python) or sys.exit("No Python at " + python))

def apply_requirements_file(path, settings):
    from pip._internal.utils.urls import url_to_path
    from pip._internal.req.req_file import RequirementsFileParser, get_line_parser
    def add(name, values):
        settings[name] = " ".join([settings[name] or ""] + (values or []))
    on_disk = url_to_path(path) if path.startswith("file:") else path
    for line in RequirementsFileParser(None, get_line_parser(None)).parse(on_disk, False):
        if getattr(line, "requirement", None):
            continue  # Beside a requirement, pip ignores the options that choose an index.
        if line.opts.no_index:
            settings["no-index"] = "true"
        if line.opts.index_url:
            settings.update({"index-url": line.opts.index_url, "extra-index-url": None})
        add("extra-index-url", line.opts.extra_index_urls)
        add("trusted-host", line.opts.trusted_hosts)
        for link in (line.opts.find_links or [])[:1]:
            beside_file = os.path.join(os.path.dirname(line.filename), link)
            add("find-links", [beside_file if os.path.exists(beside_file) else link])

try:
    use_environment_of(sys.argv[1])
except (OSError, subprocess.CalledProcessError):
    pass  # The job's pip does not run either, so this one takes its place.
follow_python_setting()
settings = read("install", sys.argv[2:] + ["constraint", "requirement"])
settings["unread"] = ""
for path in (settings["constraint"] or "").split() + (settings["requirement"] or "").split():
    try:
        apply_requirements_file(path, settings)
    except Exception:
        settings["unread"] = path
print(json.dumps(settings))`;

/** `withPip` is a Python that can import pip. */
export async function readPipSettings(withPip: string, context: InstallContext): Promise<PipSettings> {
  const { tools, workspace, log } = context;
  const file = tools.jobEnv.PIP_CONFIG_FILE;
  if (file && file !== 'nul' && !existsSync(file)) {
    log.warn(`PIP_CONFIG_FILE names ${quote(file)}, which does not exist, so pip's other settings choose the index.`);
  }
  const variables = Object.entries(tools.jobEnv).filter(([name]) => READ_BY_PIP.test(name));
  const command = [withPip, '-c', QUERY, pythonOfSettings(context), ...HONOURED];
  const { ok, stdout, output } = await tools.run(command, workspace, Object.fromEntries(variables));
  const answer = ok ? parseObject(stdout.trim().split('\n').at(-1) ?? '') : undefined;
  // Going on could use an index that the runner was told not to use.
  if (answer === undefined) {
    throw unreadableSettings(output);
  }

  const settings: PipSettings = new Map();
  for (const name of HONOURED) {
    const value = asString(answer[name])?.trim();
    if (value) {
      protectUrlSecrets(value);
      settings.set(name, value);
    }
  }
  const unread = asString(answer.unread);
  if (unread) {
    protectUrlSecrets(unread);
    log.warn(
      `pip's settings name ${quote(unread)}, which could not be read from disk. An index that it names is not used.`,
    );
  }
  return settings;
}

/** Each environment can have a pip.conf. That of the job's `pip` counts, unless the input names a Python with its own. */
function pythonOfSettings({ python, isPythonAskedFor, tools, workspace }: InstallContext): string {
  const ownFile = join(python.prefix, process.platform === 'win32' ? 'pip.ini' : 'pip.conf');
  if (isPythonAskedFor && python.hasPip && existsSync(ownFile)) {
    return python.executable;
  }
  return pythonOfJobsPip(tools.jobEnv, workspace) ?? python.executable;
}
