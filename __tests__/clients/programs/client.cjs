// client.cjs ENDPOINT ROUTE SECONDS: lists the bucket with one client, again and again for that long.
const { setTimeout: delay } = require('node:timers/promises');
const common = require('oci-common');
const { ObjectStorageClient } = require('oci-objectstorage');

async function main(endpoint, route, seconds) {
  const authenticationDetailsProvider =
    route === 'resource-principal'
      ? common.ResourcePrincipalAuthenticationDetailsProvider.builder()
      : new common.SessionAuthDetailProvider();
  const client = new ObjectStorageClient({ authenticationDetailsProvider });
  client.endpoint = endpoint;
  const end = Date.now() + seconds * 1000;
  do {
    await client.listObjects({ namespaceName: 'sandbox', bucketName: 'artifacts' });
  } while (Date.now() < end && (await delay(500, true)));
  client.close();
  console.log('ok');
}

main(...process.argv.slice(2));
