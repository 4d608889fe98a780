rules:
  unpinned-uses:
    config:
      policies:
        # The examples cannot name a commit of the repository that they are in.
        org/oci-rpst-action/*: ref-pin
        "*": hash-pin
  # It asks for "uses: $/", which neither actionlint nor act can read.
  self-repository:
    disable: true
