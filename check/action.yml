name: Check OCI policies and trusts
description: Says what CI jobs can reach in Oracle Cloud, and what is unsafe. It reads files only, and needs no credential.
inputs:
  paths:
    description: Files and folders, a line each. The default is the workspace.
  issuer:
    description: Check only this issuer's trust; without trusts, whose tokens the policies meet.
  accept-file:
    description: 'Findings to accept, a line each: "RULE PLACE: REASON".'
  sarif-file:
    description: Also write the findings to this file, as SARIF.
outputs:
  errors:
    description: The number of errors. The step fails unless it is 0.
  warnings:
    description: The number of warnings.
runs:
  using: node24
  main: ../dist/check.cjs
