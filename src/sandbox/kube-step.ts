// This stands in for kubectl: it runs the plugin of $KUBE_CONFIG_PATH, and asks the cluster who the caller is.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const { users, clusters } = JSON.parse(readFileSync(process.argv[2] ?? process.env.KUBE_CONFIG_PATH ?? '', 'utf8'));
const { command, args, env: settings = [] } = users[0].user.exec;
const env = { ...process.env };
for (const { name, value } of settings) {
  env[name] = value;
}
const { token } = JSON.parse(execFileSync(command, args, { encoding: 'utf8', env })).status;
const reply = await fetch(clusters[0].cluster.server, { headers: { authorization: `Bearer ${token}` } });
if (!reply.ok) {
  throw new Error(`${reply.status} ${await reply.text()}`);
}
console.log(
  `Kubernetes knows ${((await reply.json()) as { status: { userInfo: { username: string } } }).status.userInfo.username}`,
);
