# The provider and the state backend in examples/terraform-state/ need no auth settings.
# Save it as apply.yml, which the grant in docs/plan-and-apply.md names. That page also has the variables.
name: Terraform
on:
  push:
    branches: [main]
permissions: {}
env:
  NAMESPACE: ${{ vars.OCI_NAMESPACE }}
  TF_VAR_compartment_ocid: ${{ vars.OCI_COMPARTMENT_OCID }}

jobs:
  apply:
    runs-on: ubuntu-latest
    environment: production
    concurrency: terraform-apply # a second push waits, and does not fail on the state's lock
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with:
          terraform_version: 1.15.5
          terraform_wrapper: false
      - uses: org/oci-rpst-action@v1
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
          refresh: true # an apply can outlast one token
      - run: terraform init -input=false -backend-config="namespace=$NAMESPACE"
      - run: terraform apply -input=false -lock-timeout=5m -auto-approve
