/** Who wrote what. The commands must infer that from the text; the model has seen it happen. */
export class Ledger {
  /** The ids of the policies that setup made. */
  setupsPolicies = new Set();
  /** The ids of those whose description someone has rewritten. */
  disowned = new Set();
  /** The grant for which setup wrote a statement, by the statement's text. */
  grants = new Map();

  /** Undefined unless setup wrote this statement, and it and its policy's description are as setup left them. */
  grantOf({ policyId, text }) {
    return this.isSetups(policyId) ? this.grants.get(text) : undefined;
  }

  isSetups(policyId) {
    return this.setupsPolicies.has(policyId) && !this.disowned.has(policyId);
  }
}
