# Settles docs/assumptions.md against a real tenancy. Run "oci-rpst setup" for your fork, then start this by hand.
name: Live
on:
  workflow_dispatch:
    inputs:
      region:
        description: The region
        default: us-ashburn-1
      res-type:
        description: The trust's impersonatingResource
        default: ref_github
      cluster-id:
        description: An OKE cluster that the repository may use, if any
      audit:
        description: Wait for this run's events in Audit. The repository needs "read audit-events" in the tenancy.
        type: boolean
permissions: {}

jobs:
  probe:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 26
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - name: Probe the domain and the registry
        shell: bash
        env:
          OCI_RPST_DOMAIN_URL: ${{ vars.OCI_DOMAIN_URL }}
          OCI_RPST_CLIENT_ID: ${{ vars.OCI_CLIENT_ID }}
          OCI_RPST_CLIENT_SECRET: ${{ secrets.OCI_CLIENT_SECRET }}
          OCI_RPST_RES_TYPE: ${{ inputs.res-type }}
          OCI_RPST_REGION: ${{ inputs.region }}
          OCI_RPST_OCIR_LOGIN: "true"
        run: node scripts/live.ts | tee -a "$GITHUB_STEP_SUMMARY"
      - uses: ./setup-cli
      - uses: ./
        with:
          domain-url: ${{ vars.OCI_DOMAIN_URL }}
          client-id: ${{ vars.OCI_CLIENT_ID }}
          client-secret: ${{ secrets.OCI_CLIENT_SECRET }}
          res-type: ${{ inputs.res-type }}
          region: ${{ inputs.region }}
          summary: false # the report is pasted in public, and must not name the tenancy
      - name: Sign with the real CLI
        run: oci os ns get > /dev/null
      - name: Make a call that needs setup's policy, which can take ten minutes to apply
        run: |
          answer='no'
          for _ in $(seq 20); do
            if oci os bucket list --compartment-id "$OCI_TENANCY_OCID" > /dev/null; then
              answer='yes'
              break
            fi
            sleep 30
          done
          printf '\nThe policy lets the job list buckets: %s\n' "$answer" >> "$GITHUB_STEP_SUMMARY"
      - if: inputs.cluster-id
        uses: ./kubeconfig
        with:
          cluster-id: ${{ inputs.cluster-id }}
      - if: inputs.cluster-id
        name: Ask OKE for the job's name
        run: |
          answer=$(kubectl auth whoami 2>&1) || true
          printf '\nOKE knows the job as:\n\n' >> "$GITHUB_STEP_SUMMARY"
          awk '{ print "    " $0 }' <<< "$answer" >> "$GITHUB_STEP_SUMMARY"
      - if: inputs.audit
        name: Make a read and a write that changes nothing, and report what Audit has of them
        shell: bash
        run: |
          oci os bucket list --compartment-id "$OCI_TENANCY_OCID" > /dev/null || true
          oci os bucket create --compartment-id "$OCI_TENANCY_OCID" --name 'not a valid name' > /dev/null || true
          node scripts/live-audit.ts | tee -a "$GITHUB_STEP_SUMMARY"
