// This runs many real logins in one process, each with its own key, JWT, deadline and files. A failure ends the run.
import assert from 'node:assert/strict';
import type { Inputs } from '../src/base/inputs.ts';
import { SILENT_LOG } from '../src/base/log.ts';
import { exchange } from '../src/federation/exchange.ts';
import { generateSessionKey } from '../src/federation/key.ts';
import { findGitHubEndpoint, gitHubJwtSource } from '../src/federation/oidc.ts';
import { readSettings } from '../src/federation/settings.ts';
import { handOff } from '../src/handoff/hand-off.ts';
import { readHandoffOptions } from '../src/handoff/options.ts';
import { startTask } from '../src/net/http.ts';
import { median } from './measure.ts';

const inputs: Inputs = (name) => JSON.parse(process.env.INPUTS ?? '')[name] ?? '';
const settings = readSettings(inputs, { setting: '', secret: '' }, process.env);
const endpoint = findGitHubEndpoint(process.env) ?? assert.fail('no OIDC endpoint');

// The keys are made first: real jobs do not queue for one machine's cores, and a queue would spread the requests.
const keys = await Promise.all(Array.from({ length: Number(process.argv[2]) }, generateSessionKey));
const startedAt = performance.now();
const seconds = await Promise.all(
  keys.map(async (key) => {
    const log = { ...SILENT_LOG, warn: console.error };
    const task = startTask({ seconds: settings.timeoutSeconds, log, env: process.env });
    const jwtSource = gitHubJwtSource(endpoint, settings.audience);
    const session = await exchange({ settings, jwtSource, key: Promise.resolve(key) }, task);
    await handOff(session, readHandoffOptions(inputs), { root: process.env.RUNNER_TEMP ?? '' }, task);
    return (performance.now() - startedAt) / 1000;
  }),
);
console.log(
  `all ${seconds.length} logged in: median ${median(seconds).toFixed(0)} s, last ${Math.max(...seconds).toFixed(0)} s, ` +
    `timeout ${settings.timeoutSeconds} s`,
);
