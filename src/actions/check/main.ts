import { setOutput } from '@actions/core';
import { readLines } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import { countOf, judge } from '../../check/judge.ts';
import { readQuestion } from '../../check/question.ts';
import { writeSarif } from '../../check/reports/sarif.ts';
import { formatReport } from '../../check/reports/text.ts';
import { readPaths } from '../../check/sources/paths.ts';
import { inputs } from '../../runner/inputs.ts';
import { log } from '../../runner/log.ts';
import { runStep } from '../../runner/step.ts';
import { annotate, summarise } from './publish.ts';

runStep(async () => {
  // A list may be written into the string as YAML.
  const paths = readLines(inputs, 'paths').map((path) => path.replace(/^- +/, ''));
  const [question, sarifFile] = [readQuestion(inputs), readPath(inputs, 'sarif-file')];
  const report = judge(await readPaths((paths.length > 0 ? paths : ['.']).map((path) => ({ path }))), question);

  if (sarifFile) writeSarif(sarifFile, report);
  setOutput('errors', countOf(report, 'error'));
  setOutput('warnings', countOf(report, 'warning'));
  for (const line of formatReport(report).split('\n')) log.info(line);
  annotate(report);
  summarise(report);
  if (countOf(report, 'error') > 0) process.exitCode = 1;
});
