# Uses the composite actions in examples/actions/, copied to .github/actions/.
# It needs a bucket "artifacts", and a grant with --allow "manage objects".
name: Composite
on:
  push:
    branches: [main]
permissions: {}

jobs:
  publish:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - run: echo 'Release notes' > notes.txt
      - uses: ./.github/actions/oci-upload
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
          bucket: artifacts
          file: notes.txt
      - uses: ./.github/actions/publish-site
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
      - uses: ./.github/actions/oci-download
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          region: us-ashburn-1
          bucket: artifacts
          object: notes.txt
