# A configuration to run after the login. Auth, region and tenancy all come from the exported variables.

terraform {
  required_version = ">= 1.12"

  required_providers {
    oci = {
      source = "oracle/oci"
    }
  }

  # The workflow gives the namespace, with "terraform init -backend-config".
  backend "oci" {
    bucket = "states"
    key    = "app.tfstate"
  }
}

variable "compartment_ocid" {
  type = string
}

data "oci_objectstorage_namespace" "this" {}

resource "oci_objectstorage_bucket" "releases" {
  compartment_id = var.compartment_ocid
  namespace      = data.oci_objectstorage_namespace.this.namespace
  name           = "releases"
}
