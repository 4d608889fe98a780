variable "domain_url" {
  description = "The identity domain's URL."
  type        = string
}

variable "tenancy_ocid" {
  description = "The tenancy, in whose root compartment the policy is made."
  type        = string
}

variable "compartment_ocid" {
  description = "The compartment that the policy opens to the repository."
  type        = string
}

variable "repository_id" {
  description = "From: gh api repos/OWNER/NAME --jq .id"
  type        = number
}

variable "owner_id" {
  description = "From: gh api repos/OWNER/NAME --jq .owner.id"
  type        = number
}

variable "allow" {
  description = "What the policy allows: a verb and a resource type."
  type        = string
  default     = "read buckets"

  validation {
    condition     = can(regex("^(inspect|read|use|manage) [a-z][a-z0-9-]*$", var.allow))
    error_message = "Write a verb and a resource type, such as: manage objects."
  }
}

variable "limits" {
  description = "Which of the repository's jobs get the grant. A workflow's file needs a branch, and the repository as owner/name."
  type = object({
    environment = optional(string)
    branch      = optional(string)
    workflow    = optional(string)
    repository  = optional(string)
    actor_id    = optional(number)
  })
  default = {}

  validation {
    condition     = var.limits.workflow == null || (var.limits.branch != null && var.limits.repository != null)
    error_message = "A workflow needs a branch, and the repository as owner/name."
  }
}

variable "more_repositories" {
  description = "Other repositories of the same owner, by id, each with what it may do, where, and under which limits."
  type = map(object({
    allow            = string
    compartment_ocid = string
    limits = optional(object({
      environment = optional(string)
      branch      = optional(string)
      workflow    = optional(string)
      repository  = optional(string)
      actor_id    = optional(number)
    }), {})
  }))
  default = {}

  validation {
    condition = alltrue([
      for id, grant in var.more_repositories :
      can(regex("^[0-9]+ (inspect|read|use|manage) [a-z][a-z0-9-]* ocid1[a-z0-9.-]+$", "${id} ${grant.allow} ${grant.compartment_ocid}"))
    ])
    error_message = "Write: { 123456 = { allow = \"manage objects\", compartment_ocid = \"ocid1.compartment...\" } }."
  }
}

variable "active" {
  description = "False stops every login, and lets the app be deleted."
  type        = bool
  default     = true
}
