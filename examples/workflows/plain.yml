# The smallest login: the CLI needs no flag and no config file.
# It needs a bucket "artifacts", and a grant with --allow "manage objects".
name: Plain
on:
  push:
    branches: [main]
permissions: {}

jobs:
  upload:
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - uses: org/oci-rpst-action/setup-cli@v1
      - id: oci
        uses: org/oci-rpst-action@v1
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
      - name: Upload a file
        env:
          EXPIRES_AT: ${{ steps.oci.outputs.expires-at }}
          REPOSITORY_ID: ${{ fromJSON(steps.oci.outputs.claims).ext_repository_id }}
        run: |
          echo "Repository $REPOSITORY_ID is logged in until $EXPIRES_AT"
          echo "Built by run $GITHUB_RUN_ID" > build.txt
          oci os object put --bucket-name artifacts --file build.txt --force
