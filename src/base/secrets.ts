const secrets = new Set<string>();
let forms: string[] | undefined;
let announce: (secret: string) => void = () => {};

/** Tells a log masker of each secret from now on. */
export function onSecret(listener: (secret: string) => void): void {
  announce = listener;
}

/** Marks a value as secret. Call it where the value first appears, before anything can fail. */
export function protect(secret: string): string {
  if (secret.trim() !== '' && !secrets.has(secret)) {
    secrets.add(secret);
    forms = undefined;
    announce(secret);
  }
  return secret;
}

/** Hides every known secret, also in the encodings in which a server might echo it. */
export function redact(text: string): string {
  // The longest goes first, because a secret inside another would leave the rest of the longer one readable.
  forms ??= [...secrets].flatMap(formsOf).sort((a, b) => b.length - a.length);
  return forms.reduce((hidden, form) => hidden.replaceAll(form, '***'), text);
}

function formsOf(secret: string): string[] {
  const bytes = Buffer.from(secret);
  return [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(bytes.toString()),
    bytes.toString('base64').replaceAll('=', ''),
  ];
}

/** These are the runner's tokens, the command's variables and the action's inputs. */
const SECRET_NAMES = [
  /^ACTIONS_(ID_TOKEN_REQUEST_.*|RUNTIME_TOKEN)$/i,
  /^OCI_RPST_.*(SECRET|TOKEN)$/i,
  /^INPUT_(CLIENT-SECRET|OIDC-TOKEN)$/i,
];

/** Returns the environment for a child process, without our secrets under whatever name they came. */
export function withoutSecrets(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const isSecret = (name: string, value = ''): boolean =>
    SECRET_NAMES.some((pattern) => pattern.test(name)) || secrets.has(value) || secrets.has(value.trim());
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => !isSecret(name, value)));
}
