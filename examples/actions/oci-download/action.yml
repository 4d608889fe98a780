name: Download from OCI
description: Downloads one object with a login that exports nothing, so the caller's later steps keep their own identity.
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
  region:
    description: The bucket's region.
    required: true
  bucket:
    description: The bucket's name.
    required: true
  object:
    description: The object's name, which is also the file's.
    required: true
runs:
  using: composite
  steps:
    - uses: org/oci-rpst-action/setup-cli@v1
    - id: oci
      uses: org/oci-rpst-action@v1
      with:
        domain-url: ${{ inputs.domain-url }}
        client-id: ${{ inputs.client-id }}
        client-secret: ${{ inputs.client-secret }}
        res-type: ref_github
        region: ${{ inputs.region }}
        export-env: false
        summary: false
    - shell: bash
      env:
        CONFIG_FILE: ${{ steps.oci.outputs.config-file }}
        PROFILE: ${{ steps.oci.outputs.profile }}
        REGION: ${{ steps.oci.outputs.region }}
        BUCKET: ${{ inputs.bucket }}
        OBJECT: ${{ inputs.object }}
      # The four flags hold also after another login. A caller's own key would still beat the profile, so it is unset.
      run: |
        unset OCI_CLI_{USER,TENANCY,FINGERPRINT,KEY_FILE,KEY_CONTENT,PASSPHRASE,SECURITY_TOKEN_FILE}
        oci --auth security_token --config-file "$CONFIG_FILE" --profile "$PROFILE" --region "$REGION" \
          os object get --bucket-name "$BUCKET" --name "$OBJECT" --file "$OBJECT"
