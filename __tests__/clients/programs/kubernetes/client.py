"""Calls the cluster that Kubernetes' Python client finds by default."""
import kubernetes

kubernetes.config.load_kube_config()
kubernetes.client.AuthenticationV1Api().create_self_subject_review({})
