# Set OCI_RPST_DOMAIN_URL, OCI_RPST_CLIENT_ID and, masked, OCI_RPST_CLIENT_SECRET as CI/CD variables.
# The trust for GitLab is in docs/setup.md.
upload:
  image: node:24
  id_tokens:
    OCI_RPST_OIDC_TOKEN:
      aud: https://cloud.oracle.com
  variables:
    OCI_RPST_RES_TYPE: ref_gitlab
    OCI_RPST_REGION: us-ashburn-1
  before_script:
    - apt-get update && apt-get install --yes pipx
    - PIPX_BIN_DIR=/usr/local/bin pipx install oci-cli==3.95.1
    - npm install --global --allow-git=root github:org/oci-rpst-action#v1
  script:
    - echo "Built by job $CI_JOB_ID" > build.txt
    - oci-rpst exec -- oci os object put --bucket-name artifacts --file build.txt --force
