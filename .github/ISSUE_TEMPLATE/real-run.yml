name: Report a real run
description: Tell us what a real tenancy answered, whether it worked or not.
title: "Real run: "
body:
  - type: markdown
    attributes:
      value: |
        `docs/assumptions.md` says how to run the Live workflow. Neither its report nor a debug line holds a secret,
        but they can name your domain and tenancy. Read them before you paste them. Never paste a token or a key.
  - type: input
    id: version
    attributes:
      label: Version or commit
    validations:
      required: true
  - type: input
    id: where
    attributes:
      label: Region, type of identity domain, and runner
      placeholder: us-ashburn-1, Free, ubuntu-latest
  - type: textarea
    id: report
    attributes:
      label: The Live workflow's report, or the debug lines
      description: |
        The report is the run's summary. For debug lines, run the job again with debug logging, or give the command
        `--debug`, and paste them with the error.
      render: text
    validations:
      required: true
