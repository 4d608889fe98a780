name: Publish the site
description: A composite action that uses another. The login's post step still runs.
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
runs:
  using: composite
  steps:
    - shell: bash
      run: echo '<h1>Hello</h1>' > index.html
    - uses: ./.github/actions/oci-upload
      with:
        domain-url: ${{ inputs.domain-url }}
        client-id: ${{ inputs.client-id }}
        client-secret: ${{ inputs.client-secret }}
        res-type: ref_github
        region: us-ashburn-1
        bucket: artifacts
        file: index.html
