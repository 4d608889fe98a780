name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions: {}

jobs:
  check:
    name: Lint, dist/, tests and real clients
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 26
          package-manager-cache: false
      - name: Allow the network namespace that fences the Go SDK
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: bash .ci/run

  iac:
    name: Terraform and Ansible against the sandbox
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 26
          package-manager-cache: false
      - uses: ./setup-cli
      - name: Install Terraform and the provider
        run: |
          curl --fail --silent --show-error https://apt.releases.hashicorp.com/gpg | sudo tee /etc/apt/keyrings/hashicorp.asc > /dev/null
          echo "deb [signed-by=/etc/apt/keyrings/hashicorp.asc] https://apt.releases.hashicorp.com $(lsb_release -cs) main" |
            sudo tee /etc/apt/sources.list.d/hashicorp.list
          sudo apt-get update -qq
          sudo apt-get install -qq 'terraform=1.15.*'
          terraform -chdir=examples/terraform providers mirror "$RUNNER_TEMP/providers"
      - name: Install Ansible and the collection
        run: |
          python3 -m venv "$RUNNER_TEMP/ansible"
          "$RUNNER_TEMP/ansible/bin/pip" install ansible-core oci
          "$RUNNER_TEMP/ansible/bin/ansible-galaxy" collection install oracle.oci:5.5.0 -p "$RUNNER_TEMP/collections"
      - run: |
          export PATH="$RUNNER_TEMP/ansible/bin:$PATH"
          TF_PROVIDER_MIRROR="$RUNNER_TEMP/providers" ANSIBLE_COLLECTIONS_PATH="$RUNNER_TEMP/collections" npm run test:iac

  # It has no id-token permission: the sandbox plays GitHub's OIDC endpoint too.
  action:
    name: The actions against the sandbox
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    permissions:
      contents: read
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 26
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - uses: ./setup-cli
      - name: Start the sandbox
        run: |
          node src/sandbox/serve.ts "$RUNNER_TEMP/sandbox.env" > "$RUNNER_TEMP/sandbox.log" 2>&1 &
          for _ in {1..60}; do [ -f "$RUNNER_TEMP/sandbox.env" ] || sleep 1; done
          cat "$RUNNER_TEMP/sandbox.log"
          cat "$RUNNER_TEMP/sandbox.env" >> "$GITHUB_ENV"
      - name: Put a file in the home folder, to which the login makes a link
        run: mkdir -p ~/canary && echo alive > ~/canary/file
      - name: Log in
        uses: ./
        with:
          domain-url: ${{ env.SANDBOX_DOMAIN_URL }}
          client-id: ${{ env.SANDBOX_CLIENT_ID }}
          client-secret: ${{ env.SANDBOX_CLIENT_SECRET }}
          res-type: ref_github
          region: us-ashburn-1
      - name: Sign with Oracle's SDK
        run: node src/sandbox/sdk-step.ts "$SANDBOX_OBJECT_STORAGE" first.txt 'Signed as the first login'
      - name: Log in again, with a profile and renewal
        uses: ./
        with:
          domain-url: ${{ env.SANDBOX_DOMAIN_URL }}
          client-id: ${{ env.SANDBOX_CLIENT_ID }}
          client-secret: ${{ env.SANDBOX_CLIENT_SECRET }}
          res-type: ref_github
          region: fra
          profile: second
          config-file: ~/.oci/config
          refresh: true
      - name: Sign again
        run: node src/sandbox/sdk-step.ts "$SANDBOX_OBJECT_STORAGE" second.txt 'Signed as the second login'
      - name: Sign with the CLI
        run: oci os ns get --endpoint "$SANDBOX_OBJECT_STORAGE" --cert-bundle "$NODE_EXTRA_CA_CERTS"
      - uses: ./kubeconfig
        env:
          https_proxy: ${{ env.SANDBOX_GATEWAY }}
        with:
          cluster-id: ${{ env.SANDBOX_CLUSTER }}
      - name: Call the cluster
        run: node src/sandbox/kube-step.ts
      - uses: ./check
        with:
          paths: examples/terraform
      # No step can follow a post step, so this runs the same clean-up by the command.
      - name: The clean-up deletes nothing through a link
        run: |
          grep alive "$TF_HOME_OVERRIDE/canary/file"
          node dist/cli.cjs logout
          test ! -e "$TF_HOME_OVERRIDE"
          grep alive ~/canary/file
