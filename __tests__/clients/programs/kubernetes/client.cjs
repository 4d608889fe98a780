// Calls the cluster that Kubernetes' JavaScript client finds by default. NODE_PATH says where that client is.
const { AuthenticationV1Api, KubeConfig } = require('@kubernetes/client-node');

const config = new KubeConfig();
config.loadFromDefault();
config.makeApiClient(AuthenticationV1Api).createSelfSubjectReview({ body: {} });
