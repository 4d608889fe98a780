// This finds conditions that can never hold as their author meant.
import { quote } from '../../base/text.ts';
import { type Comparison, type Condition, comparisonsIn, type Leaf } from '../../iam/condition.ts';
import { claimOf, DOMAIN, isResTypeAsType, requires, shutsJobsOut, TYPE } from '../../iam/reach.ts';
import { hasPlaceholder } from '../../iam/statement-reader.ts';
import { type Problem, problemOf } from '../finding.ts';
import { impossibleValue, unknownClaim } from './claims.ts';
import type { TokenSource } from './context.ts';

export type LineProblem = [line: number, problem: Problem];

/** A comparison is a mistake only if it is one for each trust that the statement could serve. */
export function findMistakes(
  where: Condition | undefined,
  origins: TokenSource[],
  resTypes: Set<string>,
): LineProblem[] {
  const isOtherType = (leaf: Leaf): boolean =>
    leaf.kind === 'comparison' && leaf.variable === TYPE && shutsJobsOut(leaf);
  const neverMatches = requires(where, isOtherType);
  return comparisonsIn(where).flatMap((comparison): LineProblem[] => {
    if (isOtherType(comparison) && (neverMatches || isResTypeAsType(comparison, resTypes))) {
      return [[comparison.line, problemOf('wrong-principal-type')]];
    }
    const problems = origins.map((origin) => checkComparison(comparison, origin));
    return problems[0] && !problems.includes(undefined) ? [[comparison.line, problems[0]]] : [];
  });
}

function checkComparison({ variable, value, isPattern }: Comparison, origin: TokenSource): Problem | undefined {
  if (/\p{Cf}/u.test(value)) {
    return ['invisible-character', `The value for ${variable} has an invisible character.`, 'Retype it.'];
  }
  if (variable.startsWith('request.principal.') && !isPattern && value.includes('*')) {
    const message = `The * in ${quote(value)} is in quotes. If OCI expands it, the grant is wider than it looks, and if not, the condition never holds.`;
    return ['star-in-quotes', message, 'Write one exact value, or a /pattern/ that names the owner and repository.'];
  }
  if (variable === DOMAIN && !isPattern && !hasPlaceholder(value) && !/^ocid1\.domain\./i.test(value)) {
    return ['impossible-value', `A domain's id is never ${quote(value)}.`, "Write the identity domain's OCID."];
  }
  const claim = claimOf(variable);
  if (claim === undefined || variable === 'request.principal.name') {
    return undefined;
  }
  const proper = variable.endsWith('.var_name') ? 'request.principal.name' : `request.principal.ext_${claim}`;
  if (variable !== proper) {
    return ['wrong-variable', `OCI has no variable ${variable}, so this condition never holds.`, `Write ${proper}.`];
  }

  const wrong = origin.isGitHub
    ? (unknownClaim(claim) ?? (isPattern ? undefined : impossibleValue(claim, value)))
    : undefined;
  if (wrong || origin.propagated?.has(`ext_${claim}`) !== false) {
    return wrong;
  }
  const fix = `Add ext_${claim} to the trust's claimPropagations (three at most), or test a claim that is there.`;
  return ['not-propagated', `The trust does not propagate ${claim}, so this condition never holds.`, fix];
}
