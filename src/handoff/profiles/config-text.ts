// Our sections in an OCI config file. Text here is latin1, one character a byte, so that the rest of the file
// survives in whatever encoding it has. A section of ours is framed by comments that name its login's folder:
//
//   # oci-rpst begin /runner/temp/oci-rpst-0123456789abcdef
//   [NAME]
//   ...
//   # created /home/runner/.oci      (only if no one but logins has had a use for the file)
//   # oci-rpst end

const BLOCK = /(\r?\n)?^# oci-rpst begin ([^\r\n]*)\r?\n((?:(?!# oci-rpst )[^\n]*\n)*)# oci-rpst end(\r?\n|$)/gm;
const HEADER = /^(?:\xef\xbb\xbf)?[ \t]*\[([^\]\r\n]*)\]/gm;
/** Clients reject two sections of one name, so a login's section is commented out while a later one stands. */
const SHADOW = '#~ ';

export interface Section {
  name: string;
  /** The folder of the login that wrote it. */
  owner: string;
  /** The file, or the highest folder above it, that the last login to leave removes. */
  created?: string | undefined;
  values: Record<string, string>;
}

export function ourSections(text: string): Omit<Section, 'values'>[] {
  return [...text.matchAll(BLOCK)].map(([, , owner = '', body = '']) => ({
    name: nameOf(body),
    owner: fromBytes(owner),
    created: /^(?:#~ )?# created ([^\r\n]+)/m.exec(fromBytes(body))?.[1],
  }));
}

export function withoutOurSections(text: string): string {
  return text.replace(BLOCK, '\n');
}

export function theirSectionNames(text: string): string[] {
  return [...withoutOurSections(text).matchAll(HEADER)].map(([, name = '']) => name.trim());
}

/** Each profile's own values, ours and theirs. Of two with one name, the first counts. */
export function readProfiles(text: string): Map<string, Map<string, string>> {
  const profiles = new Map<string, Map<string, string>>();
  let values = new Map<string, string>();
  for (const line of text.split('\n')) {
    const [, name, key, value = ''] = /^(?:\[([^\]]*)\]|(\w+)\s*[=:](.*))/.exec(line.trim()) ?? [];
    if (key !== undefined) {
      values.set(key.toLowerCase(), value.trim());
    }
    if (name === undefined) {
      continue;
    }
    values = new Map();
    if (!profiles.has(name.trim())) {
      profiles.set(name.trim(), values);
    }
  }
  return profiles;
}

export function addSection(text: string, { name, owner, created, values }: Section): string {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = [
    `# oci-rpst begin ${owner}`,
    `[${name}]`,
    ...Object.entries(values).map(([key, value]) => `${key}=${value}`),
    ...(created === undefined ? [] : [`# created ${created}`]),
    '# oci-rpst end',
  ];
  // The line end in front belongs to the block, so a file without a final newline gets its end back.
  // After a stray CR it is CRLF, or the two would read as one line end.
  const lineEnd = text.endsWith('\r') ? '\r\n' : eol;
  const lead = text === '' ? '' : lineEnd;
  return shadowAllButLatest(`${text}${lead}${toBytes(lines.join(eol))}${eol}`);
}

export function removeSection(text: string, owner: string): string {
  const without = text.replace(BLOCK, (block, lead = '', blockOwner, _body, _end, start: number) => {
    if (fromBytes(blockOwner) !== owner) {
      return block;
    }
    // If lines were added after the block, they must not be joined to the line before it.
    const next = text.charAt(start + block.length);
    return start > 0 && text[start - 1] !== '\n' && /[^\r\n]/.test(next) ? lead : '';
  });
  return shadowAllButLatest(without);
}

function shadowAllButLatest(text: string): string {
  const latest = new Map(ourSections(text).map(({ name, owner }) => [name, owner]));
  return text.replace(BLOCK, (block, _lead, owner: string, body: string) => {
    const prefix = latest.get(nameOf(body)) === fromBytes(owner) ? '' : SHADOW;
    return block.replace(body, () => body.replace(/(?:#~ )?([^\n]*\n)/g, `${prefix}$1`));
  });
}

function nameOf(body: string): string {
  return /\[(.*)\]/.exec(body)?.[1] ?? '';
}

function toBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function fromBytes(text: string): string {
  return Buffer.from(text, 'latin1').toString();
}
