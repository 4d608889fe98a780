# Dependabot cannot renew a lock that covers several Pythons and platforms, so this does, and opens a pull request.
name: Renew the locks of setup-cli
on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:
permissions: {}
concurrency: lock-cli

jobs:
  lock:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
    outputs:
      patch: ${{ steps.lock.outputs.patch }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 26
          package-manager-cache: false
      - id: lock
        env:
          # As for Dependabot, a release must be a week old.
          UV_EXCLUDE_NEWER: 7 days
        run: |
          python3 -m venv "$RUNNER_TEMP/uv"
          "$RUNNER_TEMP/uv/bin/pip" install --require-hashes --requirement setup-cli/uv.txt
          PATH="$RUNNER_TEMP/uv/bin:$PATH" npm run lock-cli
          git diff --quiet || echo "patch=$(git diff | gzip | base64 --wrap 0)" >> "$GITHUB_OUTPUT"

  # A job of its own, since resolving may run a package's build code, which must not have write access.
  propose:
    needs: lock
    if: needs.lock.outputs.patch != ''
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - env:
          GH_TOKEN: ${{ github.token }}
          # Linux allows a variable 128 KB. A patch that renews most packages at once is larger, and is made by hand.
          PATCH: ${{ needs.lock.outputs.patch }}
        run: |
          base64 --decode <<< "$PATCH" | gunzip | git apply --include 'setup-cli/*.txt' --include setup-cli/wheels.json --include docs/setup-cli.md
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit --all --message 'Renew the locks of setup-cli'
          gh auth setup-git
          git push --force origin HEAD:refs/heads/lock-cli
          [ -n "$(gh pr list --head lock-cli --json number --jq '.[].number')" ] ||
            gh pr create --head lock-cli --title 'Renew the locks of setup-cli' \
              --body 'Close and reopen this to start CI, which GitHub does not start for a pull request that a workflow opens.'
