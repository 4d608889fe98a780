name: Kubeconfig for OKE
description: Writes a kubeconfig for an OKE cluster that signs as the OCI login before it, with no OCI CLI.
inputs:
  cluster-id:
    description: The cluster's OCID.
    required: true
  endpoint:
    description: public, private or vcn-hostname. By default OKE chooses.
  profile:
    description: The login to sign as. The default is the latest.
  region:
    description: The cluster's region. The default is the one in its OCID, or else the login's.
  namespace:
    description: The Kubernetes namespace of the context.
    default: default
  export-env:
    description: Whether to export KUBECONFIG and KUBE_CONFIG_PATH.
    default: "true"
outputs:
  kubeconfig-file:
    description: The kubeconfig, which holds this cluster alone and no secret.
  context:
    description: The name of its context.
runs:
  using: node24
  main: ../dist/kubeconfig.cjs
  post: ../dist/kubeconfig-post.cjs
