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

# Terraform drops a key that an object's type does not have, and with it a misspelt limit. So these two have loose
# types, and their keys are validated.
variable "limits" {
  description = "Which of the repository's jobs get the grant: environment, branch, workflow, event and actor_id. A workflow's file needs a branch, and the repository as owner/name."
  type        = map(string)
  default     = {}
}

variable "more_repositories" {
  description = "Other repositories of the same owner, by id, each with allow, compartment_ocid and, if it has any, limits."
  type        = any
  default     = {}

  validation {
    condition = alltrue([
      for id, grant in var.more_repositories :
      can(regex("^[0-9]+ (inspect|read|use|manage) [a-z][a-z0-9-]* ocid1[a-z0-9.-]+$", "${id} ${grant.allow} ${grant.compartment_ocid}"))
    ])
    error_message = "Write: { 123456 = { allow = \"manage objects\", compartment_ocid = \"ocid1.compartment...\" } }."
  }

  validation {
    condition     = alltrue([for grant in var.more_repositories : length(setsubtract(keys(grant), ["allow", "compartment_ocid", "limits"])) == 0])
    error_message = "A repository has only the keys allow, compartment_ocid and limits."
  }
}

variable "active" {
  description = "False stops every login, and lets the app be deleted."
  type        = bool
  default     = true
}
