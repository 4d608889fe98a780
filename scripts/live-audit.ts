// This waits for this run's calls to reach Audit, and prints in Markdown which fields a real event has. It shows no
// value that could identify or sign. It runs after the login, which needs "read audit-events" in the root compartment.

import { setTimeout as sleep } from 'node:timers/promises';
import { AuditApi } from '../src/api/audit.ts';
import { isFederated } from '../src/audit/attribution.ts';
import { type AuditedCall, readEvent } from '../src/audit/event.ts';
import { readPeriod } from '../src/audit/query.ts';
import { isObject, type JsonObject } from '../src/base/json.ts';
import { printable } from '../src/base/text.ts';
import { log, printError } from '../src/cli/terminal.ts';
import { currentKey } from '../src/handoff/current-key.ts';
import { chooseLogin, loginsIn } from '../src/handoff/stored-logins.ts';
import { startTask } from '../src/net/http.ts';

const WAIT_MINUTES = 25;

interface SeenEvent {
  event: JsonObject;
  call: AuditedCall;
}

/** Returns one of this run's events for each operation. */
async function eventsOfRun(compartment: string | undefined): Promise<SeenEvent[]> {
  const { folder, tenancy, region } = chooseLogin(loginsIn(process.env.RUNNER_TEMP), undefined);
  const api = new AuditApi({ ...currentKey(folder), tenancy, region }, () =>
    startTask({ seconds: 120, log, env: process.env }),
  );
  const byAction = new Map<string, SeenEvent>();
  for await (const page of api.events(
    compartment ?? tenancy,
    readPeriod(() => '', Date.now()),
  )) {
    for (const event of page) {
      const call = readEvent(event, region);
      const { tag, action } = call;
      if (tag && tag.id === process.env.GITHUB_RUN_ID && /Bucket/.test(action)) {
        byAction.set(action, { event, call });
      }
    }
  }
  return [...byAction.values()];
}

function describe({ event, call }: SeenEvent): string {
  const identity = isObject(event.data) && isObject(event.data.identity) ? event.data.identity : {};
  const filled = Object.keys(identity).filter((name) => identity[name]);
  const cells = [
    call.action,
    call.status,
    call.authType,
    call.principalId.split('.')[1] ?? 'none',
    filled.join(', '),
    `${call.token !== undefined}`,
    `${isFederated(call)}`,
  ];
  return `| ${cells.map((cell) => printable(cell).replace(/[^\w, ]/g, '?')).join(' | ')} |`;
}

try {
  let events = await eventsOfRun(process.argv[2]);
  for (let minute = 0; events.length < 2 && minute < WAIT_MINUTES; minute++) {
    await sleep(60_000);
    events = await eventsOfRun(process.argv[2]);
  }
  console.log(
    '\n| Call | Status | authType | Type of principalId | Filled fields of identity | Has the token | Known as federated |',
  );
  console.log(`|---|---|---|---|---|---|---|\n${events.map(describe).sort().join('\n')}`);
  if (events.length < 2) {
    console.log(`\nAfter ${WAIT_MINUTES} minutes, Audit had ${events.length} of the run's 2 calls under its tag.`);
  }
} catch (error) {
  printError(error);
  process.exitCode = 1;
}
