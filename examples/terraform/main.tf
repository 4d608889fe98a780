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

  # Each grant's limits, with null for those that it does not have.
  no_limits = { environment = null, branch = null, workflow = null, repository = null, event = null, actor_id = null }
  given = merge(
    { first = merge(local.no_limits, var.limits) },
    { for id, grant in var.more_repositories : id => merge(local.no_limits, lookup(grant, "limits", {})) },
  )
  unknown_limits = setsubtract(flatten([for one in local.given : keys(one)]), keys(local.no_limits))

  # The same, as values by claim. A workflow and its branch together cost one claim.
  limits = {
    for key, one in local.given :
    key => {
      for claim, value in {
        ext_environment  = one.environment
        ext_ref          = one.branch != null && one.workflow == null ? "refs/heads/${one.branch}" : null
        ext_workflow_ref = one.workflow != null && one.branch != null && one.repository != null ? "${one.repository}/.github/workflows/${one.workflow}@refs/heads/${one.branch}" : null
        ext_event_name   = one.event
        ext_actor_id     = one.actor_id
      } : claim => value if value != null
    }
  }
  conditions = {
    for key, limits in local.limits :
    key => [for claim, value in limits : "request.principal.${claim} = '${value}'"]
  }

  # The trust carries ext_ref too while there is room, for policies outside this module.
  tested_claims = distinct(concat(["ext_repository_id"], flatten([for limits in local.limits : keys(limits)])))
  claims        = length(local.tested_claims) < 3 ? distinct(concat(local.tested_claims, ["ext_ref"])) : local.tested_claims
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
  claim_propagations     = local.claims

  claim_validations {
    name  = "aud"
    value = "https://cloud.oracle.com"
  }

  claim_validations {
    name  = "repository_owner_id"
    value = var.owner_id
  }

  lifecycle {
    precondition {
      condition     = length(local.claims) <= 3
      error_message = "A trust propagates three claims at most, and these limits need ${join(", ", local.claims)}."
    }
    precondition {
      condition     = length(local.unknown_limits) == 0
      error_message = "There is no limit ${join(", ", local.unknown_limits)}. The keys are ${join(", ", keys(local.no_limits))}."
    }
    precondition {
      condition     = alltrue([for one in local.given : one.workflow == null || (one.branch != null && one.repository != null)])
      error_message = "A workflow needs a branch, and the repository as owner/name."
    }
    precondition {
      condition     = alltrue([for value in flatten([for one in local.given : values(one)]) : value == null || can(regex("^[^'{}*]+$", value))])
      error_message = "A limit cannot be empty, or hold quotes, braces or stars."
    }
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
    "Allow any-user to ${var.allow} in compartment id ${var.compartment_ocid} where all { ${local.federated}, ${join(", ", concat(["request.principal.ext_repository_id = '${var.repository_id}'"], local.conditions.first))} }",
  ]
}

resource "oci_identity_policy" "more" {
  for_each = var.more_repositories

  compartment_id = var.tenancy_ocid
  name           = "github-${each.key}"
  description    = "GitHub Actions in repository ${each.key}"
  statements = [
    "Allow any-user to ${each.value.allow} in compartment id ${each.value.compartment_ocid} where all { ${local.federated}, ${join(", ", concat(["request.principal.ext_repository_id = '${each.key}'"], local.conditions[each.key]))} }",
  ]
}
