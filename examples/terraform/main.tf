# The app, the trust and the policy of `oci-rpst setup`, as a module. Apply it as an administrator, in the
# tenancy's home region, once for each domain: a domain takes one trust for GitHub. The state will hold the
# client secret.

terraform {
  required_providers {
    oci = {
      source  = "oracle/oci"
      version = ">= 8.18.0"
    }
  }
}

locals {
  domain_url = trimsuffix(var.domain_url, "/")
}

resource "oci_identity_domains_app" "github" {
  idcs_endpoint   = local.domain_url
  schemas         = ["urn:ietf:params:scim:schemas:oracle:idcs:App"]
  display_name    = "github-actions"
  is_oauth_client = true
  client_type     = "confidential"
  allowed_grants  = ["client_credentials"]
  active          = var.active
  force_delete    = true

  based_on_template {
    value = "CustomWebAppTemplateId"
  }

  # OCI deletes only an inactive app, and the provider does not deactivate one, so the OCI CLI does.
  # Without a CLI that is logged in as the administrator, apply with active = false before you destroy.
  provisioner "local-exec" {
    when       = destroy
    on_failure = continue
    command    = self.id
    interpreter = [
      "oci", "identity-domains", "app-status-changer", "put", "--force", "--active", "false", "--query", "data.active",
      "--schemas", jsonencode(["urn:ietf:params:scim:schemas:oracle:idcs:AppStatusChanger"]),
      "--endpoint", self.idcs_endpoint, "--app-status-changer-id",
    ]
  }

  # OCI adds a schema of its own.
  lifecycle {
    ignore_changes = [schemas]
  }
}

resource "oci_identity_domains_identity_propagation_trust" "github" {
  idcs_endpoint          = local.domain_url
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

locals {
  federated = "request.principal.type = 'identityfederateddomainapp', request.principal.domain.id = '${oci_identity_domains_identity_propagation_trust.github.domain_ocid}'"
}

resource "oci_identity_policy" "github" {
  compartment_id = var.tenancy_ocid
  name           = "github-${var.repository_id}"
  description    = "GitHub Actions in repository ${var.repository_id}"
  statements = [
    "Allow any-user to ${var.allow} in compartment id ${var.compartment_ocid} where all { ${local.federated}, request.principal.ext_repository_id = '${var.repository_id}' }",
  ]
}

resource "oci_identity_policy" "more" {
  for_each = var.more_repositories

  compartment_id = var.tenancy_ocid
  name           = "github-${each.key}"
  description    = "GitHub Actions in repository ${each.key}"
  statements = [
    "Allow any-user to ${each.value.allow} in compartment id ${each.value.compartment_ocid} where all { ${local.federated}, request.principal.ext_repository_id = '${each.key}' }",
  ]
}
