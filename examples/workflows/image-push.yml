# Pushes an image with no stored auth token. That OCIR takes a federated RPST is unconfirmed.
# It needs a grant with --branch main --workflow image-push.yml --allow "manage repos",
# and the variable OCI_NAMESPACE, which "oci os ns get" prints.
name: Push an image
on:
  push:
    branches: [main]
permissions: {}

jobs:
  push:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - id: oci
        uses: org/oci-rpst-action@v1
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
          ocir-login: true
      - name: Build and push
        env:
          IMAGE: ${{ steps.oci.outputs.registry }}/${{ vars.OCI_NAMESPACE }}/app:${{ github.sha }}
        run: |
          docker build --tag "$IMAGE" .
          docker push "$IMAGE"
