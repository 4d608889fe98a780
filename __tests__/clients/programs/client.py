"""client.py ENDPOINT ROUTE SECONDS: lists the bucket with one client, again and again for that long."""
import os
import sys
import time

import oci

endpoint, route, seconds = sys.argv[1:]
if route == "resource-principal":
    signer = oci.auth.signers.get_resource_principals_signer()
else:
    config = oci.config.from_file()
    with open(config["security_token_file"]) as token:
        signer = oci.auth.signers.SecurityTokenSigner(token.read(), oci.signer.load_private_key_from_file(config["key_file"]))

client = oci.object_storage.ObjectStorageClient({}, signer=signer, service_endpoint=endpoint)
client.base_client.session.verify = os.environ["OCI_CLI_CERT_BUNDLE"]
end = time.time() + float(seconds)
while True:
    client.list_objects("sandbox", "artifacts")
    if time.time() >= end:
        break
    time.sleep(0.5)
print("ok")
