// The policy language has no escapes, so a value that goes into a statement must be harmless as it is.

import type { DesiredGrant, Limits, TerraformState } from '../../admin/grants/grant.ts';
import { badInput, type Inputs, readChoice, readLine, readLines, readText } from '../../base/inputs.ts';
import { nearest } from '../../base/nearest.ts';
import { docsUrl } from '../../base/project.ts';
import { quote } from '../../base/text.ts';
import { unknownClaim } from '../../check/rules/claims.ts';
import { GITHUB_EVENTS, GITHUB_ISSUER, isGitHubIssuer } from '../../iam/github.ts';
import { VERBS } from '../../iam/policy.ts';
import { MAX_PROPAGATIONS } from '../../iam/trust.ts';
import type { Flags } from '../command.ts';

export const ISSUER_FLAG = {
  issuer: ['The issuer of an enterprise, of GHE.com or of GitHub Enterprise Server', 'URL'],
} satisfies Flags;

export const LIMIT_FLAGS = {
  environment: ['Only jobs in this GitHub environment', 'NAME'],
  branch: ['Only runs on this branch', 'NAME'],
  workflow: ['Only this file in .github/workflows; needs --branch', 'FILE'],
  actor: ['Only runs that this user or bot started', 'LOGIN'],
  'actor-id': ["That user's numeric id, in place of asking GitHub", 'ID'],
  event: ['Only runs that this event started, such as push', 'NAME'],
} satisfies Flags;

export const LIMIT_NAMES = Object.keys(LIMIT_FLAGS) as (keyof typeof LIMIT_FLAGS)[];

export const ACCESS_FLAGS = {
  allow: ['What its jobs may do (default "read buckets"); can be repeated', '"VERB RESOURCE"'],
  compartment: ['Where they may do it (default: the whole tenancy)', 'NAME|OCID'],
  'terraform-state': ['Also let them use this Terraform state', 'BUCKET/KEY'],
  'state-access': ['Whether they may read or write that state (default: write if any --allow does)', 'read|write'],
} satisfies Flags;

export function readMatching<Name extends string>(
  inputs: Inputs<Name>,
  name: NoInfer<Name>,
  form: RegExp,
  remedy: string,
): string | undefined {
  const value = readLine(inputs, name);
  if (value !== undefined && !form.test(value)) {
    throw badInput(`--${name}`, `is ${quote(value)}. ${remedy}`);
  }
  return value;
}

/** The actor's id may have to be looked up, so it is not among these. */
export function readLimits(inputs: Inputs<keyof typeof LIMIT_FLAGS>): Omit<Limits, 'actorId'> {
  const environment = readMatching(
    inputs,
    'environment',
    /^[^'{}*]+$/,
    'A policy cannot hold quotes, braces or stars in a name. Rename the environment.',
  );
  const branch = readMatching(
    inputs,
    'branch',
    /^(?!refs\/(?!heads\/.))[^\s'{}*?[\\:]+$/,
    'Give the exact name of one branch, such as main.',
  );
  const workflow = readMatching(
    inputs,
    'workflow',
    /^((\.\/)?\.github[/\\]workflows[/\\])?[^'{}*/\\@]+\.ya?ml$/,
    "Give the name of the workflow's file, such as apply.yml.",
  );
  if (workflow !== undefined && branch === undefined) {
    throw badInput(
      '--workflow',
      'needs --branch, because anyone who can push a branch can change the file there. Add --branch main.',
    );
  }
  return {
    environment,
    branch: branch?.replace(/^refs\/heads\//, ''),
    workflow: workflow?.replace(/.*[/\\]/, ''),
    event: readEvent(inputs),
  };
}

/** An event that is far from any known one may be new, and draws a warning later. */
function readEvent(inputs: Inputs<'event'>): string | undefined {
  const event = readMatching(
    inputs,
    'event',
    /^[a-z][a-z_-]*$/i,
    'Give one event, such as push. For another, make another grant.',
  )?.toLowerCase();
  if (event === 'workflow_call') {
    throw badInput('--event', "is workflow_call, but a called workflow's token has its caller's event. Give that one.");
  }
  const meant = event === undefined || GITHUB_EVENTS.includes(event) ? undefined : nearest(event, GITHUB_EVENTS);
  if (meant) {
    throw badInput('--event', `is ${quote(event)}, which GitHub does not have. Did you mean ${meant}?`);
  }
  return event;
}

export function readCompartment<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string | undefined {
  return readMatching(inputs, name, /^\w[\w.:-]*$/, 'Give a name, a path such as parent:child, or an OCID.');
}

export function readAccess(
  inputs: Inputs<keyof typeof ACCESS_FLAGS>,
): Pick<DesiredGrant, 'compartment' | 'allow' | 'terraformState'> {
  const terraformState = readTerraformState(inputs);
  const allow = [...new Set(readLines(inputs, 'allow').map(parseAllow))];
  return {
    compartment: readCompartment(inputs, 'compartment'),
    allow: allow.length === 0 && terraformState === undefined ? ['read buckets'] : allow,
    terraformState,
  };
}

function readTerraformState(inputs: Inputs<keyof typeof ACCESS_FLAGS>): TerraformState | undefined {
  const state = readMatching(
    inputs,
    'terraform-state',
    /^\w[\w.-]*(\/[^'{}*/]+)+$/,
    "Give the backend's bucket and key, such as states/app.tfstate.",
  );
  const access =
    readLine(inputs, 'state-access') === undefined ? undefined : readChoice(inputs, 'state-access', ['read', 'write']);
  if (state === undefined && access !== undefined) {
    throw badInput('--state-access', 'needs --terraform-state, which says what it is about. Add that flag.');
  }
  const [bucket = '', ...key] = state?.split('/') ?? [];
  return state === undefined ? undefined : { bucket, key: key.join('/'), access };
}

function parseAllow(text: string): string {
  const [, verb = '', resource] = /^([a-z]+)\s+([a-z][\w-]*)$/.exec(text.toLowerCase()) ?? [];
  if (VERBS.includes(verb)) {
    return `${verb} ${resource}`;
  }
  const advice = resource
    ? `OCI's verbs are ${VERBS.join(', ')}, and each includes those before it. To create and delete, write "manage ${resource}".`
    : 'Write a verb and a resource type, such as "manage objects". For more, repeat --allow; for the place, give --compartment.';
  throw badInput('--allow', `is ${quote(text)}. ${advice}`);
}

export function readIssuer(inputs: Inputs<'issuer'>): string {
  const text = readLine(inputs, 'issuer') ?? GITHUB_ISSUER;
  const issuer = URL.canParse(text) ? new URL(text).href.replace(/\/$/, '') : text;
  if (isGitHubIssuer(issuer)) {
    return issuer;
  }
  throw badInput(
    '--issuer',
    `is ${quote(text)}, which is not GitHub's. For other issuers, see ${docsUrl('setup.md')}.`,
  );
}

export function readClaims(inputs: Inputs<'claims'>, needed: string[]): string[] | undefined {
  const listed = readText(inputs, 'claims')
    ?.split(/[\s,]+/)
    .filter(Boolean);
  if (listed === undefined) {
    return undefined;
  }
  const bare = [...new Set(listed.map(claimNamed))];
  const [unknown] = bare.flatMap((claim) => unknownClaim(claim)?.slice(1).join(' ') ?? []);
  if (unknown) {
    throw badInput('--claims', `cannot be used: ${unknown}`);
  }
  const claims = bare.map((claim) => `ext_${claim}`);
  if (claims.length > MAX_PROPAGATIONS) {
    throw badInput('--claims', `lists ${claims.length}. A trust propagates three at most.`);
  }
  const missing = needed.find((claim) => !claims.includes(claim));
  if (missing) {
    throw badInput('--claims', `lacks ${missing.slice(4)}, which the policy tests. Add it.`);
  }
  return claims;
}

/** A claim may be typed in any case, but the name of a repository's property keeps its own. */
function claimNamed(text: string): string {
  const [, known = '', property = ''] = /^(?:ext_)?(repo_property_|.*)(.*)/i.exec(text) ?? [];
  return `${known.toLowerCase()}${property}`;
}
