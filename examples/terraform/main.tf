# The app, the trust and the policy of `oci-rpst setup`, as a module. Apply it as an administrator, in the
# tenancy's home region. The state will hold the client secret.

terraform {
  required_providers {
    oci = {
      source  = "oracle/oci"
      version = ">= 8.18.0"
    }
  }
}

resource "oci_identity_domains_app" "github" {
  idcs_endpoint   = var.domain_url
  schemas         = ["urn:ietf:params:scim:schemas:oracle:idcs:App"]
  display_name    = "github-actions"
  is_oauth_client = true
  client_type     = "confidential"
  allowed_grants  = ["client_credentials"]

  # To destroy the app, first apply with false: OCI deletes only inactive apps.
  active = true

  based_on_template {
    value = "CustomWebAppTemplateId"
  }
}

resource "oci_identity_domains_identity_propagation_trust" "github" {
  idcs_endpoint          = var.domain_url
  schemas                = ["urn:ietf:params:scim:schemas:oracle:idcs:IdentityPropagationTrust"]
  name                   = "github-actions"
  type                   = "JWT"
  subject_type           = "Resource"
  allow_impersonation    = true
  active                 = true
  issuer                 = "https://token.actions.githubusercontent.com"
  public_key_endpoint    = "https://token.actions.githubusercontent.com/.well-known/jwks"
  oauth_clients          = [oci_identity_domains_app.github.name]
  impersonating_resource = "ref_github"
  claim_propagations     = ["ext_repository_id", "ext_ref"]

  claim_validations {
    name  = "aud"
    value = "https://cloud.oracle.com"
  }

  claim_validations {
    name  = "repository_owner_id"
    value = var.owner_id
  }
}

resource "oci_identity_policy" "github" {
  compartment_id = var.tenancy_ocid
  name           = "github-${var.repository_id}"
  description    = "GitHub Actions in repository ${var.repository_id}"
  statements = [
    "Allow any-user to ${var.allow} in compartment id ${var.compartment_ocid} where all { request.principal.type = 'identityfederateddomainapp', request.principal.domain.id = '${oci_identity_domains_identity_propagation_trust.github.domain_ocid}', request.principal.ext_repository_id = '${var.repository_id}' }",
  ]
}
