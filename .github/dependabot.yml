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
      # The action runs on Node 24, and the command's types are those of Node 20.
      - dependency-name: node
        update-types: [version-update:semver-major]
      - dependency-name: "@types/node"
        update-types: [version-update:semver-major]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
