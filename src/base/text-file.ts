import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { errnoOf, Failure } from './failure.ts';

export const MAX_DOCUMENT_BYTES = 8 * 1024 * 1024;
export const MAX_SECRET_BYTES = 64 * 1024;

export function badFile(name: string, problem: string): Failure {
  return new Failure('bad-file', `${name} ${problem}`);
}

/** Reads text as editors and shells save it: UTF-8 or UTF-16, with or without a BOM, and with any line ends. */
export function readTextFile(path: string, name: string, maxBytes: number): string {
  return withoutFences(decodeText(readBytes(path, name, maxBytes), name));
}

/** A code fence comes along when text is copied from Markdown. */
export function withoutFences(text: string): string {
  return text.replace(/^```\w*[ \t]*$/gm, '');
}

/** It finds the length by reading, because a pipe has no size. */
export function readBytes(path: string, name: string, maxBytes: number): Buffer {
  const buffer = Buffer.allocUnsafeSlow(maxBytes + 1);
  let length = 0;
  try {
    // Stdin cannot be opened by its path when it is a socket.
    const descriptor = path === '/dev/stdin' ? 0 : openSync(path, 'r');
    try {
      for (let count = 1; count > 0 && length <= maxBytes; length += count) {
        count = readSync(descriptor, buffer, length, buffer.length - length, null);
      }
    } finally {
      if (descriptor !== 0) {
        closeSync(descriptor);
      }
    }
  } catch (error) {
    const reasons: Record<string, string> = { ENOENT: 'does not exist', EISDIR: 'is a folder' };
    throw badFile(name, `${reasons[errnoOf(error)] ?? `cannot be read (${errnoOf(error)})`}. Check the path.`);
  }
  if (length > maxBytes) {
    throw badFile(name, `is over the limit of ${maxBytes / 1024} KiB. Check that it is the right file.`);
  }
  return buffer.subarray(0, length);
}

/** Without a BOM, UTF-16 shows by the zero half of its first character. */
function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const head = bytes.toString('hex', 0, 2);
  if (/^(fffe|..00)$/.test(head)) {
    return 'utf-16le';
  }
  return /^(feff|00..)$/.test(head) ? 'utf-16be' : 'utf-8';
}

export function decodeText(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\r?\n|\r/g, '\n');
  if (text.includes('\0')) {
    throw badFile(name, 'is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  }
  if (encoding !== 'utf-8' || isUtf8(bytes)) {
    return text;
  }

  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  const curly = bytes.some((byte) => byte >= 0x91 && byte <= 0x94)
    ? ', and retype any curly quotes as straight ones'
    : '';
  throw badFile(name, `is in a legacy code page, so line ${line} is ambiguous. Save it as UTF-8${curly}.`);
}
