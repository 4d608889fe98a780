import { once } from 'node:events';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { certificates } from '../../src/sandbox/certificates.ts';
import { write } from '../support/world.ts';
import { CACHE, PROGRAMS } from './support.ts';

/** Each real client calls the cluster of the job's current context, with no argument that names one. */
export function kubernetesClients(job, defaultServer) {
  const proxy = new URL(job.env.https_proxy);
  const java = (folder, program) => [
    'java',
    '-XX:TieredStopAtLevel=1',
    `-Duser.home=${job.home}`,
    // With no cluster, fabric8 calls kubernetes.default.svc. No name resolves, and the proxy refuses that one.
    `-Djdk.net.hosts.file=${write(join(job.folder, 'hosts'), '127.0.0.1 localhost\n')}`,
    `-Dhttps.proxyHost=${proxy.hostname}`,
    `-Dhttps.proxyPort=${proxy.port}`,
    '-Dkubernetes.auth.tryServiceAccount=false',
    '-Dkubernetes.request.retry.backoffLimit=0',
    '-cp',
    `${join(CACHE, folder)}:${join(CACHE, folder, '*')}`,
    program,
  ];
  // With no cluster, kubectl would call port 8080.
  const kubectl = (env) =>
    job.run(['kubectl', 'get', '--raw', '/version'], { KUBERNETES_MASTER: defaultServer, ...env });
  return {
    kubectl: () => kubectl({}),
    python: () => job.run([join(CACHE, 'kubernetes/bin/python'), join(PROGRAMS, 'kubernetes/client.py')]),
    javascript: () =>
      job.run([process.execPath, join(PROGRAMS, 'kubernetes/client.cjs')], {
        NODE_PATH: join(CACHE, 'kubernetes_js/node_modules'),
      }),
    java: () => job.run(java('kubernetes_java', 'JavaClient')),
    fabric8: () => job.run(java('fabric8', 'Fabric8Client')),
    // Terraform's providers give this one file to client-go, which is kubectl's library too.
    terraform: () => kubectl({ KUBECONFIG: job.env.KUBE_CONFIG_PATH }),
  };
}

/** Starts a cluster of the user's own. `callers` has each call's token, or else the name in its certificate. */
export async function startOwnCluster(onTestFinished) {
  const callers = [];
  const { certPem: cert, keyPem: key } = certificates();
  const server = createServer({ cert, key, requestCert: true, rejectUnauthorized: false }, (request, response) => {
    const token = request.headers.authorization?.replace('Bearer ', '');
    callers.push(token ?? request.socket.getPeerCertificate().subject?.CN ?? 'no one');
    response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `https://127.0.0.1:${server.address().port}`, callers };
}
