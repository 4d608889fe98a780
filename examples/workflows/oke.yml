# kubectl needs no OCI CLI here. That OKE takes a federated RPST is unconfirmed.
name: Deploy to OKE
on:
  push:
    branches: [main]
permissions: {}

jobs:
  deploy:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: org/oci-rpst-action@v1
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
      - uses: org/oci-rpst-action/kubeconfig@v1
        with:
          cluster-id: ${{ vars.OKE_CLUSTER_OCID }}
      - run: kubectl apply --filename manifests/
