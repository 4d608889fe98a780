import { claimsTestedBy } from '../../admin/grants/grant.ts';
import type { SetupRequest } from '../../admin/setup.ts';
import { DEFAULT_RES_TYPE } from '../../admin/trust/plan.ts';
import type { GitHubApi } from '../../api/github/client.ts';
import { badInput, readChoice, readFlag, readLine, requireLine } from '../../base/inputs.ts';
import { CLIENT_AUTHS, DEFAULT_AUDIENCE } from '../../federation/settings.ts';
import { MAX_PROPAGATIONS } from '../../iam/trust.ts';
import type { Flags, InputsOf } from '../command.ts';
import { ADMIN_FLAGS, DOMAIN_FLAG, requireOneAdminAccess } from './admin-access.ts';
import { lookUpActorId, lookUpRepository, parseRepository, readId } from './github-ids.ts';
import {
  ACCESS_FLAGS,
  ISSUER_FLAG,
  LIMIT_FLAGS,
  readAccess,
  readClaims,
  readCompartment,
  readIssuer,
  readLimits,
  readMatching,
} from './grant.ts';

export const SETUP_FLAGS = {
  repository: ['The GitHub repository', 'OWNER/NAME'],
  ...ACCESS_FLAGS,
  ...LIMIT_FLAGS,
  'create-policy': ['Create the policy, and do not just print it; needs --oci-profile'],
  'policy-compartment': ['Keep the policy in the granted compartment or one above it (default: the root)', 'NAME|OCID'],
  replace: ["Also take away this grant's other statements"],
  'store-in-github': ['Store the variables and the secret in the repository, as the user of gh'],
  'overwrite-in-github': ['Store them even over the settings of another app or domain, which are lost'],
  'show-secret': ["Show the app's client secret, also if it is not new; without --repository, do nothing else"],
  ...DOMAIN_FLAG,
  region: ["The region for the printed workflow (default: the profile's)", 'REGION'],
  'repository-id': ["The repository's numeric id, in place of asking GitHub; needs --owner-id", 'ID'],
  'owner-id': ["The numeric id of the repository's owner", 'ID'],
  ...ISSUER_FLAG,
  'res-type': [
    `The trust's label, impersonatingResource, which jobs give as res-type (default ${DEFAULT_RES_TYPE})`,
    'TEXT',
  ],
  audience: [`The audience that the trust requires (default ${DEFAULT_AUDIENCE})`, 'TEXT'],
  claims: ['The claims to propagate, three at most (default: those that grants need)', 'LIST'],
  'drop-unchecked-claims': ['Let --claims drop a claim even if setup cannot read the policies that may test it'],
  'client-auth': ['secret (default), or instance-principal for runners that are OCI instances', 'KIND'],
  shell: ['Print commands for sh or for powershell (default: powershell on Windows)', 'SHELL'],
  'dry-run': ['Show the plan and change nothing'],
  ...ADMIN_FLAGS,
  json: ['Print the result as JSON'],
} satisfies Flags;

export type SetupInputs = InputsOf<typeof SETUP_FLAGS>;

/** All flags are checked before GitHub is asked for an id. */
export async function readSetupRequest(inputs: SetupInputs, github: GitHubApi): Promise<SetupRequest> {
  const repository = parseRepository(requireLine(inputs, 'repository', 'Give it as --repository owner/name.'));
  const limits = readLimits(inputs);
  const access = readAccess(inputs);
  const trust = {
    issuer: readIssuer(inputs),
    needsApp: readChoice(inputs, 'client-auth', CLIENT_AUTHS) === 'secret',
    resType: readMatching(inputs, 'res-type', /^[^{}]+$/, 'Leave out braces, which a workflow would evaluate.'),
    audience: readMatching(inputs, 'audience', /^[^{}*]+$/, 'Write one exact value, without braces.'),
  };
  const switches = readSwitches(inputs);
  const givenIds = readGivenIds(inputs);

  const actorId = await lookUpActorId(inputs, github);
  const needed = claimsTestedBy({ ...limits, actorId });
  if (needed.length > MAX_PROPAGATIONS) {
    throw badInput(
      'This grant',
      `needs the claims ${needed.join(', ')}, but a token carries three at most. Leave out --environment, --branch, --actor or --event.`,
    );
  }
  const listedClaims = readClaims(inputs, needed);
  const {
    id: repositoryId,
    ownerId,
    defaultBranch,
  } = givenIds ? { ...givenIds, defaultBranch: undefined } : await lookUpRepository(github, repository);
  return {
    ...switches,
    trust: { ...trust, ownerId },
    listedClaims,
    grant: { repository, repositoryId, defaultBranch, ...limits, actorId, ...access },
  };
}

function readSwitches(inputs: SetupInputs): Omit<SetupRequest, 'trust' | 'grant' | 'listedClaims'> {
  const switches = {
    policyCompartment: readCompartment(inputs, 'policy-compartment'),
    createsPolicy: readFlag(inputs, 'create-policy'),
    replaces: readFlag(inputs, 'replace'),
    storesInGitHub: readFlag(inputs, 'store-in-github'),
    mayOverwrite: readFlag(inputs, 'overwrite-in-github'),
    mayDropUnchecked: readFlag(inputs, 'drop-unchecked-claims'),
    showsSecret: readFlag(inputs, 'show-secret'),
  };
  requireOneAdminAccess(inputs);
  if (switches.createsPolicy && readLine(inputs, 'oci-profile') === undefined) {
    throw badInput(
      '--create-policy',
      "needs --oci-profile, because OCI's API for policies takes only signed requests.",
    );
  }
  if (switches.replaces && !switches.createsPolicy) {
    throw badInput('--replace', 'changes a policy, so it needs --create-policy. Add that flag.');
  }
  return switches;
}

export function readGivenIds(inputs: SetupInputs): { id: string; ownerId: string } | undefined {
  const id = readId(inputs, 'repository-id');
  const ownerId = readId(inputs, 'owner-id');
  if (id !== undefined && ownerId !== undefined) {
    return { id, ownerId };
  }
  if (id !== undefined || ownerId !== undefined) {
    throw badInput('--repository-id', 'and --owner-id go together. Give both or neither.');
  }
  return undefined;
}
