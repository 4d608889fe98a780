name: OCI login with an RPST
description: Log a job in to Oracle Cloud with its OIDC token, as a resource principal that IAM policies can test
branding:
  icon: lock
  color: red

inputs:
  domain-url:
    description: The identity domain's URL, which "oci-rpst setup" stores as OCI_DOMAIN_URL. It must use HTTPS.
    required: true
  client-auth:
    description: secret, or instance-principal on a runner that is an OCI instance, which needs no client ID or secret.
    default: secret
  client-id:
    description: The client ID of the confidential app that the trust lists. Required with client-auth secret.
  client-secret:
    description: That app's client secret. Required with client-auth secret.
  res-type:
    description: The trust's label, impersonatingResource; setup's is ref_github. Required for an RPST, unless the JWT has a res_type claim.
  region:
    description: A region's id or three-letter key. Required unless domain-url is regional.
  session-duration:
    description: The RPST's life. A bare number is minutes; units work (2h, 1h30m). At most 12 hours.
    default: 60m
  audience:
    description: The audience of the OIDC token. It must be the one that the trust validates.
    default: https://cloud.oracle.com
  token-type:
    description: rpst, or upst (a User Principal Session Token) for a trust that maps jobs to a service user.
    default: rpst
  oidc-token:
    description: An OIDC token from another issuer, in place of GitHub's.
  tenancy:
    description: The OCID of the tenancy that you expect. A token for another tenancy fails the step before anything is written.
  export-env:
    description: >-
      files (variables hold paths), inline (they hold the masked values), false (none), or true (files, but
      inline on Windows unless refresh is on).
    default: "true"
  profile:
    description: Names this login, so that a job can hold several.
  config-file:
    description: Add the profile to this file (~ expands), for tools that read only ~/.oci/config.
  refresh:
    description: Keep the token file valid until the job ends.
    default: "false"
  ocir-login:
    description: true (the region's registry hosts) or a list of host[:port]. Logs Docker in with a short-lived token.
    default: "false"
  audit-tag:
    description: Name this run in the user agent of OCI's tools, so that "oci-rpst audit" can find its calls.
    default: "true"
  summary:
    description: Add who the job now is to the job's summary.
    default: "true"
  timeout:
    description: Deadline for the whole login, retries included. A bare number is seconds; units work (30s, 5m).
    default: 2m

outputs:
  token:
    description: The session token. Masked.
  private-key:
    description: The session's key, as PKCS#8 PEM. Masked.
  token-file:
    description: The file that holds the token.
  private-key-file:
    description: The file that holds the key.
  config-file:
    description: The OCI config file that holds the profile.
  profile:
    description: The profile's name in that file.
  expires-at:
    description: When the token expires, in ISO 8601.
  tenancy:
    description: The tenancy's OCID, from the token.
  region:
    description: The region's id.
  claims:
    description: A JSON object of the propagated claims, under the names that a policy uses (ext_repository).
  registry:
    description: With ocir-login, the first registry host.
  registry-username:
    description: With ocir-login, the user name for that host.
  registry-password:
    description: With ocir-login, the short-lived password for that host. Masked.

runs:
  using: node24
  main: dist/main.cjs
  post: dist/post.cjs
