# Its login also serves the caller's later steps. oci-download shows one that leaves the caller alone.
name: Upload to OCI
description: Logs in and uploads one file to Object Storage with the OCI CLI.
inputs:
  domain-url:
    description: The identity domain.
    required: true
  client-id:
    description: The app that the trust lists.
    required: true
  client-secret:
    description: Its secret. A composite action cannot read secrets, so the workflow passes it in.
    required: true
  res-type:
    description: The trust's impersonatingResource.
    required: true
  region:
    description: The bucket's region.
    required: true
  bucket:
    description: The bucket's name.
    required: true
  file:
    description: The file to upload.
    required: true
runs:
  using: composite
  steps:
    - uses: org/oci-rpst-action/setup-cli@v1
    - uses: org/oci-rpst-action@v1
      with:
        domain-url: ${{ inputs.domain-url }}
        client-id: ${{ inputs.client-id }}
        client-secret: ${{ inputs.client-secret }}
        res-type: ${{ inputs.res-type }}
        region: ${{ inputs.region }}
    - shell: bash
      env:
        BUCKET: ${{ inputs.bucket }}
        FILE: ${{ inputs.file }}
      run: oci os object put --bucket-name "$BUCKET" --file "$FILE" --force
