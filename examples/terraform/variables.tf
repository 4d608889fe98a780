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
