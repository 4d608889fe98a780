# Two named logins in one job. tenancy stops a mixed-up variable from reaching the wrong one.
# It needs a bucket "artifacts", and a grant with --allow "manage objects".
name: Two tenancies
on:
  push:
    branches: [main]
permissions: {}

jobs:
  promote:
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - uses: org/oci-rpst-action/setup-cli@v1
      - uses: org/oci-rpst-action@v1
        with:
          profile: staging
          tenancy: ${{ vars.STAGING_TENANCY_OCID }}
          domain-url: ${{ vars.STAGING_DOMAIN_URL }}
          client-id: ${{ vars.STAGING_CLIENT_ID }}
          client-secret: ${{ secrets.STAGING_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
      - uses: org/oci-rpst-action@v1
        with:
          profile: production
          tenancy: ${{ vars.PRODUCTION_TENANCY_OCID }}
          domain-url: ${{ vars.PRODUCTION_DOMAIN_URL }}
          client-id: ${{ vars.PRODUCTION_CLIENT_ID }}
          client-secret: ${{ secrets.PRODUCTION_CLIENT_SECRET }}
          res-type: ref_github
          region: eu-frankfurt-1
      - run: |
          oci --profile staging os object get --bucket-name artifacts --name app.tar --file app.tar
          oci --profile production os object put --bucket-name artifacts --file app.tar --force
