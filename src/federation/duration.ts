import { badInput } from '../base/inputs.ts';
import { quote } from '../base/text.ts';

const UNITS = [
  { names: /^(d|days?)$/, seconds: 86_400 },
  { names: /^(h|hrs?|hours?)$/, seconds: 3_600 },
  { names: /^(m|mins?|minutes?)$/, seconds: 60 },
  { names: /^(s|secs?|seconds?)$/, seconds: 1 },
];
const FIRST_PART = /^(?<amount>\d*\.?\d+)\s*(?<name>[a-z]+)[\s,]*(?:and\s+)?/;
const MAX_LENGTH = 64;
const BARE_NUMBER = /^\d*\.?\d+$/;
const MAX_SESSION_MINUTES = 720;
const MAX_TIMEOUT_SECONDS = 3_600;

/** Returns the seconds in `90`, `2h`, `1.5 hours`, `1h 30m` or `PT1H30M`, and undefined for any other text. */
export function parseSeconds(text: string, bareUnit: number): number | undefined {
  if (text.length > MAX_LENGTH) {
    return undefined;
  }
  if (BARE_NUMBER.test(text)) {
    return Number(text) * bareUnit;
  }

  let rest = text.toLowerCase().replace(/^pt/, '');
  let seconds = 0;
  let previousUnit = Number.POSITIVE_INFINITY;
  do {
    const { amount, name = '' } = FIRST_PART.exec(rest)?.groups ?? {};
    const unit = UNITS.find(({ names }) => names.test(name))?.seconds;
    if (unit === undefined || unit >= previousUnit) {
      return undefined;
    }
    seconds += Number(amount) * unit;
    previousUnit = unit;
    rest = rest.replace(FIRST_PART, '');
  } while (rest !== '');
  return Math.round(seconds * 1000) / 1000;
}

export function parseSessionMinutes(text: string): number {
  const refuse = (problem: string): Error => badInput('session-duration', `is ${quote(text)}, ${problem}`);
  const seconds = parseSeconds(text, 60);
  if (seconds === undefined) {
    throw refuse('which is not a clear duration. Write minutes (90) or units (1h30m).');
  }

  const minutes = seconds / 60;
  if (minutes > MAX_SESSION_MINUTES) {
    const meant = Math.round(minutes / 60);
    throw refuse(
      BARE_NUMBER.test(text) && meant <= MAX_SESSION_MINUTES
        ? `but a bare number is minutes, not seconds, and the most is 720. For ${text} seconds write ${meant}m.`
        : 'but an RPST lasts 12 hours at most. Write 12h, or set refresh to true.',
    );
  }
  if (minutes < 1 || !Number.isInteger(minutes)) {
    throw refuse(`but OCI counts in whole minutes. Write ${Math.max(1, Math.ceil(minutes))}m or more.`);
  }
  return minutes;
}

export function parseTimeoutSeconds(text: string): number {
  const seconds = parseSeconds(text, 1);
  if (seconds === undefined || seconds < 1 || seconds > MAX_TIMEOUT_SECONDS) {
    throw badInput('timeout', `is ${quote(text)}. Write seconds (90) or units (30s, 5m), from 1s to 1h.`);
  }
  return seconds;
}
