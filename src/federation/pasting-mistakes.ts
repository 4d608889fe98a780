// The runner masks a secret however wrong it is, so its owner cannot see what was sent. These name the usual slips.

const AS_EXPRESSION = 'In a workflow, write the expression with a dollar sign and two pairs of braces.';

/** No sentence here may quote the value, and the first pattern that fits counts. */
const MISTAKES = [
  {
    pattern: /^\$\{\{.*\}\}$/,
    mistake: 'is an expression that was never evaluated. Store the value itself, and not an expression for it.',
  },
  {
    pattern: /^[${\s]*(secrets|vars|env|inputs)\.[\w-]+[\s}]*$/i,
    mistake: `is an expression that lacks some of its signs. ${AS_EXPRESSION}`,
  },
  {
    pattern: /^(\$\w+|\$\{.+\}|\$\(.+\)|%\w+%|\$env:\w+)$/i,
    mistake: `names a variable or a command, which nothing expands here. ${AS_EXPRESSION}`,
  },
  { pattern: /^(OCI|CLIENT)_[A-Z_]+$/, mistake: `is the name of a setting, and not its value. ${AS_EXPRESSION}` },
  {
    pattern: /^["'`\u2018\u201c]|["'`\u2019\u201d][,;]?$/,
    mistake: 'has quotation marks as part of its value. Store it without them.',
  },
  {
    pattern: /^[*\u2022\u25cf]{3,}$/,
    mistake: 'is the mask that a log or a page shows in place of a secret. Copy the value itself.',
  },
  { pattern: /^<.+>$|^\.\.\.$/, mistake: 'is a placeholder from an example. Put the real value in its place.' },
  {
    pattern: /^(null|undefined|None)$/,
    mistake: 'is the word that a program prints for a missing value. Check the command that stored it.',
  },
  { pattern: /^\{.*\}$/, mistake: 'is a whole JSON object. Give the one value alone.' },
  {
    pattern: /^(export )?[\w -]*(secret|id|token)\s*[=:]\s*\S/i,
    mistake: 'starts with its own name. Give only what follows that name.',
  },
  { pattern: /^(Basic|Bearer) /i, mistake: 'is an HTTP header. Give the value alone.' },
  { pattern: /^ocid1\./i, mistake: "is an OCID. Copy the value from the app's page." },
  { pattern: /^(~?\/|\.\.?\/|[a-z]:\\)\S*[./]\w+$/i, mistake: "is the path of a file. Give the file's content." },
  {
    pattern: /\\[rn]$/,
    mistake: 'ends in a backslash and a letter, which stood for a line end. Store it without them.',
  },
  { pattern: /(\.\.\.|\u2026)$/, mistake: 'is cut off. Copy the whole value.' },
  { pattern: /[.,;%]$/, mistake: 'ends in a punctuation mark that was copied with it. Store it without that.' },
  { pattern: /^(.{8,200})\1$/, mistake: 'was pasted twice. Store it once.' },
  { pattern: /\s/, mistake: 'has a space inside it. Copy the value alone.' },
];

/** Returns what is wrong with a value by its look alone, as the rest of a sentence that starts with its name. */
export function findPastingMistake(value: string): string | undefined {
  return MISTAKES.find(({ pattern }) => pattern.test(value))?.mistake;
}

/** Returns a sentence on a client's id and secret that the domain has refused, if their look explains it. */
export function findClientMistake(clientId: string, clientSecret: string): string | undefined {
  const secretMistake = findPastingMistake(clientSecret) ?? findMixUp(clientId, clientSecret);
  if (secretMistake) {
    return `client-secret ${secretMistake}`;
  }
  const idMistake = findPastingMistake(clientId);
  return idMistake && `client-id ${idMistake}`;
}

function findMixUp(clientId: string, clientSecret: string): string | undefined {
  if (clientSecret === clientId) {
    return "is the same as client-id. Copy the secret from the app's page.";
  }
  if (clientSecret.startsWith(`${clientId}:`)) {
    return 'starts with the client ID and a colon. Give the secret alone.';
  }
  // A real secret that is decoded as base64 gives no readable text.
  if (/^[!-~]{16,}\s*$/.test(Buffer.from(clientSecret, 'base64').toString())) {
    return 'is encoded in base64. Give the secret alone, as it is.';
  }
  const isSwapped = /^[0-9a-f]{32}$/.test(clientSecret) && clientId.includes('-');
  return isSwapped ? 'looks like a client ID, and client-id like a secret. Swap the two.' : undefined;
}
