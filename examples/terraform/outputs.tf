output "client_id" {
  description = "For the variable OCI_CLIENT_ID."
  value       = oci_identity_domains_app.github.name
}

output "client_secret" {
  description = "For the secret OCI_CLIENT_SECRET."
  value       = oci_identity_domains_app.github.client_secret
  sensitive   = true
}
