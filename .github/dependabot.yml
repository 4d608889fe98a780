version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
    groups:
      # These install together only at one and the same version.
      oracle:
        patterns: [oci-*]
      others:
        patterns: ["*"]
    ignore:
      # The runner starts an action with Node 24, so that version runs the actions' tests and gives the types.
      - dependency-name: node24
        update-types: [version-update:semver-major]
      - dependency-name: "@types/node"
        update-types: [version-update:semver-major]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
