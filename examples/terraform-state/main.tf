# A configuration to run after the login. Auth, region and tenancy all come from the exported variables.

terraform {
  required_version = ">= 1.12"

  required_providers {
    oci = {
      source = "oracle/oci"
    }
  }

  backend "oci" {
    namespace = "your-namespace"
    bucket    = "terraform-state"
    key       = "app.tfstate"
  }
}

variable "compartment_ocid" {
  type = string
}

data "oci_objectstorage_namespace" "this" {}

resource "oci_objectstorage_bucket" "artifacts" {
  compartment_id = var.compartment_ocid
  namespace      = data.oci_objectstorage_namespace.this.namespace
  name           = "artifacts"
}
