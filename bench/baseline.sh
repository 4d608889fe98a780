#!/usr/bin/env bash
# The baseline is the login as a shell script would do it. Do not copy it: it puts secrets in arguments.
set -euo pipefail
umask 077
cd "$RUNNER_TEMP"
call() { curl --silent --fail --cacert "$NODE_EXTRA_CA_CERTS" "$@" | cut -d '"' -f 4; }

openssl genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:2048 -out key.pem 2>/dev/null
public_key=$(openssl pkey -in key.pem -pubout -outform DER | openssl base64 -A)
jwt=$(call --header "Authorization: Bearer $ACTIONS_ID_TOKEN_REQUEST_TOKEN" \
  "$ACTIONS_ID_TOKEN_REQUEST_URL&audience=https://cloud.oracle.com")
call --user "$CLIENT" "$DOMAIN_URL/oauth2/v1/token" \
  --data grant_type=urn:ietf:params:oauth:grant-type:token-exchange \
  --data requested_token_type=urn:oci:token-type:oci-rpst \
  --data "subject_token=$jwt&subject_token_type=jwt&res_type=ref_github&rpst_exp=60" \
  --data-urlencode "public_key=$public_key" > token
