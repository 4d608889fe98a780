// This asks pip which settings its install command would use. "pip config list" cannot tell: it obeys settings of its
// own, such as user, and a new pip lists its files by name and not by strength.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { asArray, asString, parseObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { InstallContext } from './context.ts';
import { unreadableSettings } from './diagnosis.ts';
import { environmentOfJobsPip, type PipEnvironment } from './jobs-pip.ts';
import { HONOURED, isSwitchedOn, type PipSettings, protectUrlSecrets } from './pip-settings.ts';
import { WITHOUT_WORKING_FOLDER } from './python.ts';

interface Answer {
  settings: PipSettings;
  /** The environment's own pip.conf sets these. */
  namesInFile: string[];
  /** This file of constraints or requirements could not be read. */
  unread: string | undefined;
}

/** Other programs of the install see none of these. A file of constraints may name an index by any variable. */
const READ_BY_PIP = /^(PIP|OCI|UV)_/i;
const PIP_VARIABLE = /^PIP_/i;

/** Its arguments are the place of the environment whose pip.conf counts, and then the names of the settings. */
const QUERY = `${WITHOUT_WORKING_FOLDER}
import configparser, json, os, subprocess
from pip._internal.cli.parser import ConfigOptionParser
from pip._internal.configuration import CONFIG_BASENAME

OLD_NAMES = {"index-url": ["--pypi-url"], "timeout": ["--default-timeout"]}

def parser_for(command, names):
    parser = ConfigOptionParser(name=command, add_help_option=False)
    for name in names:
        parser.add_option("--" + name, *OLD_NAMES.get(name, []), dest=name)
    return parser

def read(command, names):
    return vars(parser_for(command, names).parse_args([])[0])

def names_in_file(names):
    file = configparser.RawConfigParser()
    file.read(os.path.join(sys.prefix, CONFIG_BASENAME))
    keys = [key for section in ("global", "install") if section in file for key in file[section] if file[section][key]]
    parser = parser_for("install", names)
    options = [parser.get_option("--" + key.replace("_", "-").lstrip("-")) for key in keys]
    return [option.dest for option in options if option]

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
    if os.path.isdir(sys.argv[1]):
        sys.prefix = sys.argv[1]
    else:
        use_environment_of(sys.argv[1])
except (OSError, subprocess.CalledProcessError):
    pass  # The job's pip does not run either, so this one takes its place.
follow_python_setting()
settings = read("install", sys.argv[2:] + ["constraint", "requirement"])
settings["namesInFile"] = [] if os.environ.get("PIP_CONFIG_FILE") == os.devnull else names_in_file(sys.argv[2:])
settings["unread"] = ""
for path in (settings["constraint"] or "").split() + (settings["requirement"] or "").split():
    try:
        apply_requirements_file(path, settings)
    except Exception:
        settings["unread"] = path
print(json.dumps(settings))`;

/** `withPip` is a Python that can import pip. */
export async function readPipSettings(withPip: string, context: InstallContext): Promise<PipSettings> {
  const { tools, log } = context;
  const file = tools.jobEnv.PIP_CONFIG_FILE;
  if (file && file !== 'nul' && !existsSync(file)) {
    log.warn(`PIP_CONFIG_FILE names ${quote(file)}, which does not exist, so pip's other settings choose the index.`);
  }
  const { settings, unread } = await chooseSettings(withPip, context);
  if (unread) {
    log.warn(
      `pip's settings name ${quote(unread)}, which could not be read from disk. An index that it names is not used.`,
    );
  }
  return settings;
}

/** The job's `pip` decides. The pip.conf of the input's Python adds to that, or decides if it sets the index. */
async function chooseSettings(withPip: string, context: InstallContext): Promise<Answer> {
  const { python, isPythonAskedFor } = context;
  const ownFile = join(python.prefix, process.platform === 'win32' ? 'pip.ini' : 'pip.conf');
  const hasOwnFile = isPythonAskedFor && python.hasPip && existsSync(ownFile);
  const own = hasOwnFile ? await query(withPip, { place: python.executable }, context) : undefined;
  if (own && setsIndex(own)) {
    return own;
  }
  const jobs = await query(withPip, await environmentOfJobsPip(context), context);
  const added = own ? [...own.settings].filter(([name]) => own.namesInFile.includes(name)) : [];
  return { ...jobs, settings: new Map([...jobs.settings, ...added]) };
}

function setsIndex({ settings, namesInFile }: Answer): boolean {
  return namesInFile.includes('index-url') || (namesInFile.includes('no-index') && isSwitchedOn(settings, 'no-index'));
}

async function query(withPip: string, environment: PipEnvironment, context: InstallContext): Promise<Answer> {
  const { tools, workspace } = context;
  const command = [withPip, '-c', QUERY, environment.place, ...HONOURED];
  const { ok, stdout, output } = await tools.run(command, workspace, variablesOf(environment, tools.jobEnv));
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
  protectUrlSecrets(unread ?? '');
  return { settings, namesInFile: asArray(answer.namesInFile).map(String), unread };
}

function variablesOf({ pipVariables }: PipEnvironment, jobEnv: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const isReplaced = (name: string): boolean => pipVariables !== undefined && PIP_VARIABLE.test(name);
  const kept = Object.entries(jobEnv).filter(([name]) => READ_BY_PIP.test(name) && !isReplaced(name));
  return { ...Object.fromEntries(kept), ...pipVariables };
}
