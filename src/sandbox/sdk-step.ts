// This is a step after the login, as a user would write it with Oracle's SDK. Only the endpoint is the sandbox's.
//   node sdk-step.ts ENDPOINT [OBJECT TEXT]   prints the namespace, or uploads the text and reads it back
//   node sdk-step.ts ENDPOINT --create-bucket NAME
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import common from 'oci-common';
import objectStorage from 'oci-objectstorage';
import { COMPARTMENT } from './tenancy.ts';

const [endpoint = '', objectName, content = ''] = process.argv.slice(2);

const authenticationDetailsProvider = common.ResourcePrincipalAuthenticationDetailsProvider.builder();
const client = new objectStorage.ObjectStorageClient(
  { authenticationDetailsProvider },
  { retryConfiguration: common.NoRetryConfigurationDetails },
);
client.endpoint = endpoint;

try {
  const { value: namespaceName } = await client.getNamespace({});
  if (objectName === undefined) {
    console.log(namespaceName);
  } else if (objectName === '--create-bucket') {
    const createBucketDetails = { name: content, compartmentId: COMPARTMENT.ocid };
    console.log((await client.createBucket({ namespaceName, createBucketDetails })).bucket.name);
  } else {
    const object = { namespaceName, bucketName: 'artifacts', objectName };
    await client.putObject({ ...object, putObjectBody: content });
    console.log(await text((await client.getObject(object)).value as Readable));
  }
} catch (error) {
  const { statusCode, serviceCode, message } = error as common.OciError;
  console.log(`${statusCode} ${serviceCode}: ${message}`);
  process.exitCode = 1;
} finally {
  client.close();
}
