name: Set up the OCI CLI
description: Put the OCI CLI on the PATH in seconds, by default with every package pinned by hash
branding:
  icon: terminal
  color: red

inputs:
  version:
    description: >-
      A version or latest, installed unlocked. By default, an oci that is on the PATH and works, or else the locked version.
  python:
    description: >-
      The Python to install it for, as a path, a name or a quoted version such as "3.12". By default, the first on the
      PATH or in the runner's tool cache for which every package has a wheel.

outputs:
  version:
    description: The CLI's version.
  path:
    description: The oci program.

runs:
  using: node24
  main: ../dist/setup-cli.cjs
