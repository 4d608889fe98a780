// Carries out the steps of a sequence, and holds each command to the rules.

import { Judge } from './abilities.ts';
import { editPolicy, editStatement, editTrust, writeStatement } from './by-hand.ts';
import { prepareCommand } from './commands.ts';
import { changeRepository } from './in-github.ts';
import { OWNER_ID } from './organisation.ts';
import { checkDryRun, checkEnding, checkPlan, checkPreview } from './rules/any-command.ts';
import { checkRemove } from './rules/remove.ts';
import { checkRotate } from './rules/rotate.ts';
import { checkSetup } from './rules/setup.ts';
import { differenceOf, snapshotOf } from './snapshot.ts';
import { Ambush, tokenFor } from './trouble.ts';

const DEEDS = { writeStatement, editStatement, editPolicy, editTrust, changeRepository };
const RULES = { setup: checkSetup, remove: checkRemove, rotate: checkRotate };

/** `tally` counts what has happened, by a label. */
export async function perform(organisation, step, tally) {
  if (step.kind in DEEDS) {
    const line = DEEDS[step.kind](organisation, step);
    if (line !== undefined) {
      organisation.story.push(line);
      tally('deed');
    }
    return;
  }
  const command = prepareCommand(organisation, step, snapshotOf(organisation));
  if (command.kind === 'setup' && givesDomainAway(organisation, command)) {
    return;
  }
  const run = await performCommand(organisation, command, tally);
  // Once a name has passed on, the same command would mean another repository.
  const hasNamePassed =
    command.name && organisation.github.repositories.withName(command.name)?.id !== command.repositoryId;
  if (run.code !== 0 && run.isTroubled && step.triesAgain && !hasNamePassed) {
    const again = step.mode === 'store' && organisation.tenancy.showsSecrets ? resumed(organisation) : command;
    await performCommand(organisation, { ...again, trouble: undefined, looksFirst: false }, tally);
  }
}

/** Setup rightly gives a domain without a trust to any owner, but the rules know only this organisation. */
function givesDomainAway({ tenancy, github }, { repositoryId }) {
  return tenancy.trusts.length === 0 && github.repositories.withId(repositoryId).ownerId !== OWNER_ID;
}

function resumed(organisation) {
  return prepareCommand(organisation, { kind: 'rotate', mode: 'resume' }, snapshotOf(organisation));
}

async function performCommand(organisation, command, tally) {
  const dryRun = { ...command, args: [...command.args, '--dry-run'], trouble: undefined };
  const preview = command.looksFirst ? await observe(organisation, dryRun, tally) : undefined;
  if (preview) {
    checkDryRun(preview);
    tally('dry run');
  }
  const run = await observe(organisation, command, tally);
  checkEnding(run);
  checkPlan(run);
  RULES[command.kind](run);
  if (preview) {
    checkPreview(preview, run);
  }
  tally(`${command.kind} ${run.code === 0 ? 'succeeded' : 'failed'}`);
  if (run.isTroubled) {
    tally(command.trouble.kind);
  }
  return run;
}

/** Runs a command. Its `spans` hold what it changed itself: one before a second administrator acted, and one after. */
async function observe(organisation, command, tally) {
  const { tenancy, ledger, story } = organisation;
  const { trouble } = command;
  const before = snapshotOf(organisation);
  const disowned = new Set(ledger.disowned);
  const spans = [];
  let spanStart = before;
  const endSpan = () => {
    spans.push(differenceOf(spanStart, snapshotOf(organisation)));
    noteAuthor(ledger, command, spans.at(-1));
  };
  const intrude = async (step) => {
    endSpan();
    story.push(`While ${ambush.request} waits:`);
    await perform(organisation, step, tally);
    story.push('The request goes on.');
    spanStart = snapshotOf(organisation);
  };

  story.push(`$ oci-rpst ${command.args.join(' ')}`);
  const { child, finished } = organisation.start([...command.args, '--json'], tokenFor(organisation, trouble));
  const ambush = new Ambush(trouble, child, intrude);
  const outer = tenancy.conditions.intercept;
  tenancy.conditions.intercept = ambush.intercept;
  const { code, stdout, stderr } = await finished;
  await ambush.settle();
  tenancy.conditions.intercept = outer;
  endSpan();

  const isTroubled = ambush.hasStruck || (trouble !== undefined && trouble.at === undefined);
  if (isTroubled && trouble.step === undefined) {
    story.push(`Trouble: ${JSON.stringify(trouble)} ${ambush.request ?? ''}`);
  }
  story.push(`Exit ${code ?? child.signalCode}. ${stderr}`.trim().replaceAll('\n', '\n    '));
  const after = spans.at(-1).after;
  return {
    command,
    code,
    stdout,
    stderr,
    report: stdout === '' ? undefined : JSON.parse(stdout),
    before,
    after,
    spans,
    // No command can know what someone did after its last reading, so its plan may have been true just before that.
    endings: ambush.hasWrittenSince ? [after] : spans.map((span) => span.after),
    isTroubled,
    isAlone: spans.length === 1,
    struckRequest: ambush.request,
    showsSecrets: tenancy.showsSecrets,
    ledger,
    // A plan stands though someone rewrites a policy's description after it was made.
    mayChange: ({ policyId }) => ledger.setupsPolicies.has(policyId) && !disowned.has(policyId),
    judge: new Judge(organisation, before),
  };
}

function noteAuthor(ledger, { repositoryId, limits }, { before, added }) {
  for (const { policyId, text } of added) {
    ledger.grants.set(text, { repositoryId, limits });
    if (!before.statements.some((old) => old.policyId === policyId)) {
      ledger.setupsPolicies.add(policyId);
    }
  }
}
