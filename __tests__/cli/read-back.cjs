// Reads the domain's first trust and app with Oracle's own client.
const { readFileSync } = require('node:fs');
const { Region, SimpleAuthenticationDetailsProvider } = require('oci-common');
const { IdentityDomainsClient } = require('oci-identitydomains');

const [endpoint, keyFile] = process.argv.slice(2);
const key = readFileSync(keyFile, 'utf8');
const client = new IdentityDomainsClient({
  authenticationDetailsProvider: new SimpleAuthenticationDetailsProvider('t', 'u', 'f', key, null, Region.US_ASHBURN_1),
});
client.endpoint = endpoint;

Promise.all([client.listIdentityPropagationTrusts({}), client.listApps({})])
  .then(async ([{ identityPropagationTrusts }, { apps }]) => {
    const identityPropagationTrustId = identityPropagationTrusts.resources[0].id;
    const { identityPropagationTrust } = await client.getIdentityPropagationTrust({ identityPropagationTrustId });
    console.log(JSON.stringify({ trust: identityPropagationTrust, app: apps.resources[0] }));
  })
  .finally(() => client.close());
