// This is the syntax of an OCI config file. Its text is latin1 here, one character for each byte, so that what is not
// ours survives in whatever encoding it has.

export interface Setting {
  /** This is in lower case. It is '' for a line that continues a value. */
  key: string;
  value: string;
  line: number;
}

export interface Profile {
  name: string;
  /** This is the line of its header. */
  line: number;
  settings: Setting[];
}

export const BOM = /^\xef\xbb\xbf/;
export const LINE_END = /(\r\n|\r|\n)$/;
const HEADER = /^\[([^\]]*)\]/;
const SETTING = /^(?<key>[\w.-]+)\s*[=:][ \t]*(?<value>.*)$/;
const BLANK_OR_COMMENT = /^($|[#;])/;

/** Each line keeps its own end, so that joining them gives the same bytes. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}

/** String's trim would not do, because it would also take the byte A0 from the end of a UTF-8 character. */
export function contentOf(line: string): string {
  return line.replace(BOM, '').replace(/^[ \t]+|[ \t\r\n]+$/g, '');
}

/** The list of all settings includes those above the first header, which belong to no profile. */
export function parseIni(lines: string[]): { profiles: Profile[]; settings: Setting[] } {
  const profiles: Profile[] = [];
  const settings: Setting[] = [];
  for (const [line, content] of lines.map(contentOf).entries()) {
    const name = HEADER.exec(content)?.[1];
    if (name !== undefined) {
      profiles.push({ name: name.trim(), line, settings: [] });
    } else if (!BLANK_OR_COMMENT.test(content)) {
      const { key = '', value = '' } = SETTING.exec(content)?.groups ?? {};
      const setting = { key: key.toLowerCase(), value, line };
      settings.push(setting);
      profiles.at(-1)?.settings.push(setting);
    }
  }
  return { profiles, settings };
}

export function settingOf({ settings }: Profile, wanted: string): string | undefined {
  return settings.findLast(({ key }) => key === wanted)?.value;
}

/** Returns each profile's own values, by its name. Of two with one name, the first counts. */
export function readProfiles(text: string): Map<string, Map<string, string>> {
  const profiles = new Map<string, Map<string, string>>();
  const lines = splitLines(text).map((line) => line.trim());
  for (const { name, settings } of parseIni(lines).profiles) {
    if (!profiles.has(name)) {
      profiles.set(name, new Map(settings.map(({ key, value }) => [key, value.trim()])));
    }
  }
  return profiles;
}

export function toBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

export function fromBytes(text: string): string {
  return Buffer.from(text, 'latin1').toString();
}
