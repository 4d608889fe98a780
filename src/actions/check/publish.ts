import { error, notice, warning } from '@actions/core';
import { docsUrl } from '../../base/project.ts';
import { printable } from '../../base/text.ts';
import type { CheckReport } from '../../check/judge.ts';
import { pathInRepository } from '../../check/reports/sarif.ts';
import { accessTable, at, leftOutLines, subjectOf, summaryOf } from '../../check/reports/text.ts';
import { ruleUrl } from '../../check/rule-list.ts';
import { appendSummary, escapeHtml } from '../../runner/summary.ts';

/** GitHub shows ten annotations of each kind for a step, and takes a summary of 1 MiB. */
const MOST = { annotations: 10, rows: 100 };

export function annotate({ findings }: CheckReport, workspace: string): void {
  for (const [severity, emit] of Object.entries({ error, warning, note: notice })) {
    for (const item of findings.filter((one) => one.severity === severity).slice(0, MOST.annotations)) {
      const file = item.line === undefined ? undefined : pathInRepository(item.file, workspace);
      const lines = [
        file ? item.message : `${at(item)}: ${item.message}`,
        subjectOf(item),
        `Fix: ${item.fix}`,
        `See ${ruleUrl(item.rule)}`,
      ];
      const place = file && item.line ? { file: printable(file), startLine: item.line } : {};
      emit(lines.filter(Boolean).map(printable).join('\n'), { title: item.rule, ...place });
    }
  }
}

export function summarise(report: CheckReport): void {
  const findings = report.findings.map((one) => [
    `${one.severity}: ${one.rule}`,
    at(one),
    `${one.message} Fix: ${one.fix}`,
    subjectOf(one),
  ]);
  appendSummary(
    [
      `<h3>OCI policies and trusts</h3>\n<p>${escapeHtml([summaryOf(report), ...leftOutLines(report)].join(' '))} <a href="${docsUrl('rules.md')}">The rules</a></p>`,
      table(['Finding', 'Place', 'Why', 'In'], findings),
      table(
        ['Who', 'Gets'],
        accessTable(report).map(([who, grants]) => [who, grants.join('; ')]),
      ),
      table(
        ['Accepted', 'Place', 'Reason'],
        report.accepted.map((one) => [one.rule, at(one), one.reason]),
      ),
    ].join(''),
  );
}

function table(headings: string[], rows: string[][]): string {
  if (rows.length === 0) {
    return '';
  }
  const row = (cells: string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell.slice(0, 500))}</${tag}>`).join('')}</tr>`;
  const more =
    rows.length > MOST.rows
      ? `<p>And ${rows.length - MOST.rows} more, which the command's <code>--json</code> lists.</p>`
      : '';
  return `<table>${row(headings, 'th')}${rows
    .slice(0, MOST.rows)
    .map((cells) => row(cells, 'td'))
    .join('')}</table>${more}`;
}
