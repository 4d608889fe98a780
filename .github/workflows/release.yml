# Publishing the release vX.Y.Z moves the tag vX to it, once .ci/run passes on that commit, and
# unless a later vX.Y.Z has been released.
name: Release
on:
  release:
    types: [released]
permissions: {}
concurrency: release

jobs:
  check:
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
      - name: The tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node --print 'require("./package.json").version')"
      - name: Allow the network namespace that fences the Go SDK
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      # It fails unless the commit's dist/ has every bundle, as the source builds it.
      - run: bash .ci/run

  # A job of its own, so that no dependency's code runs with write access.
  move-tag:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - name: Move the major tag
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          major="${GITHUB_REF_NAME%%.*}"
          latest=$(gh api --paginate "repos/$GITHUB_REPOSITORY/releases" --jq '.[] | select((.draft or .prerelease) | not) | .tag_name' |
            grep --extended-regexp "^$major\.[0-9]+\.[0-9]+$" | sort --version-sort | tail --lines 1)
          if [ "$latest" != "$GITHUB_REF_NAME" ]; then
            echo "$major stays, because the latest release is $latest."
            exit
          fi
          git_api="repos/$GITHUB_REPOSITORY/git"
          if gh api --silent "$git_api/ref/tags/$major"; then
            gh api --method PATCH "$git_api/refs/tags/$major" --raw-field sha="$GITHUB_SHA" --field force=true
          else
            gh api "$git_api/refs" --raw-field ref="refs/tags/$major" --raw-field sha="$GITHUB_SHA"
          fi
