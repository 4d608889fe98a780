import { setOutput } from '@actions/core';
import { readPath } from '../../base/paths.ts';
import { countOf, failsRun, judge } from '../../check/judge.ts';
import { readCheckOptions, readList } from '../../check/options.ts';
import { writeSarif } from '../../check/reports/sarif.ts';
import { formatReport } from '../../check/reports/text.ts';
import { readPaths } from '../../check/sources/paths.ts';
import { inputs } from '../../runner/inputs.ts';
import { log } from '../../runner/log.ts';
import { runStep } from '../../runner/step.ts';
import { annotate, summarise } from './publish.ts';

runStep(async () => {
  const paths = readList(inputs, 'paths');
  const options = readCheckOptions(inputs);
  const sarifFile = readPath(inputs, 'sarif-file');
  const workspace = process.env.GITHUB_WORKSPACE || '.';
  const targets = (paths.length > 0 ? paths : ['.']).map((path) => ({ path }));
  const report = judge(await readPaths(targets, options.excludedGlobs), options);

  if (sarifFile) {
    writeSarif(sarifFile, report, workspace);
  }
  setOutput('errors', countOf(report, 'error'));
  setOutput('warnings', countOf(report, 'warning'));
  for (const line of formatReport(report).split('\n')) {
    log.info(line);
  }
  annotate(report, workspace);
  summarise(report);
  if (failsRun(report, options)) {
    process.exitCode = 1;
  }
});
