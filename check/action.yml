name: Check OCI policies and trusts
description: Says what CI jobs can reach in Oracle Cloud, and what is unsafe. It reads files only, and needs no credential.
inputs:
  paths:
    description: Files and folders, a line each. The default is the workspace.
  issuer:
    description: The issuer that the policies are meant for. Other issuers' trusts are left out.
  accept-file:
    description: 'Findings to accept, a line each: "RULE PLACE: REASON".'
  sarif-file:
    description: Also write the findings to this file, as SARIF.
  exclude:
    description: Files to leave out, as patterns of .gitignore, a line each.
  fail-on:
    description: The mildest finding that fails the step. One of error, warning and note.
    default: error
  allow-empty:
    description: Do not fail the step if there is nothing to check.
    default: "false"
outputs:
  errors:
    description: The number of errors.
  warnings:
    description: The number of warnings.
runs:
  using: node24
  main: ../dist/check.cjs
