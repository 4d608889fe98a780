import { badInput, type Inputs, requireLine } from '../base/inputs.ts';
import { quote } from '../base/text.ts';

const REMEDY =
  'Copy "Domain URL" from the identity domain\'s page in the OCI console; ' +
  'it looks like https://idcs-<hex>.identity.oraclecloud.com.';

/** Reads the domain's origin from a URL with or without its scheme, port, slash or a copied path. */
export function readDomainUrl(inputs: Inputs<'domain-url'>): string {
  const text = requireLine(inputs, 'domain-url', REMEDY);
  const refuse = (problem: string): Error => badInput('domain-url', `${problem} ${REMEDY}`);
  if (/^ocid1\./i.test(text)) {
    throw refuse('is an OCID, not a URL.');
  }
  if (/^[^/?#]*@/.test(text.replace(/^\w+:\/\//, ''))) {
    throw refuse('has a user or password in it.');
  }
  if (/^http:/i.test(text)) {
    throw refuse('starts with http:, which would expose the client secret.');
  }

  const address = /^[a-z]+:\//i.test(text) ? text : `https://${text}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'https:' || !/^(\w[\w.-]*|\[.+\])$/.test(url.hostname) || /^https?$/.test(url.hostname)) {
    throw refuse(`is ${quote(text)}, which is not an HTTPS address.`);
  }
  if (url.hostname === 'cloud.oracle.com') {
    throw refuse("is the console's address, not the domain's.");
  }
  return url.origin;
}
