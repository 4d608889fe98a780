// This is the least that a login can cost: the same two HTTPS calls on new connections, with a ready-made public key.
// Given "key", it makes a key during the first call, as any login must.
const { request } = require('node:https');

const { env } = process;
const publicKey = process.argv[2] === 'key' ? makeKey() : env.PUBLIC_KEY;

function makeKey() {
  const options = { modulusLength: 2048, publicKeyEncoding: { type: 'spki', format: 'der' } };
  return new Promise((resolve) => {
    require('node:crypto').generateKeyPair('rsa', options, (_error, der) => resolve(der.toString('base64')));
  });
}

function call(url, options, body) {
  return new Promise((resolve, reject) => {
    const onReply = (reply) => {
      let text = '';
      reply.on('data', (chunk) => {
        text += chunk;
      });
      reply.on('end', () => (reply.statusCode === 200 ? resolve(JSON.parse(text)) : reject(new Error(text))));
    };
    request(url, { agent: false, ...options }, onReply)
      .on('error', reject)
      .end(body);
  });
}

async function main() {
  const { value } = await call(`${env.ACTIONS_ID_TOKEN_REQUEST_URL}&audience=https://cloud.oracle.com`, {
    headers: { authorization: `Bearer ${env.ACTIONS_ID_TOKEN_REQUEST_TOKEN}` },
  });
  const form = new URLSearchParams({
    grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
    requested_token_type: 'urn:oci:token-type:oci-rpst',
    subject_token: value,
    subject_token_type: 'jwt',
    public_key: await publicKey,
    res_type: 'ref_github',
    rpst_exp: '60',
  });
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  await call(`${env.DOMAIN_URL}/oauth2/v1/token`, { method: 'POST', auth: env.CLIENT, headers }, form.toString());
}

main();
