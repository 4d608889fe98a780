// What can go wrong while a command runs.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const REPLIES = {
  502: { status: 502, body: { message: 'Bad Gateway' } },
  429: { status: 429, headers: { 'retry-after': '2' }, body: { message: 'Too many requests' } },
  403: { status: 403, body: { code: 'NotAllowed', message: 'Forbidden' } },
};
/** A second try gets past each of these. */
export const PASSING_FAULTS = ['502', '429', 'reset', 'lose-reply', 'cut-body'];
/** This strikes only writes. A command cannot answer for what it may not read. */
export const REFUSAL = '403';
/** A request that Ctrl-C abandons is handled in this time. */
const HANDLING_MS = 100;

/** Each command has a token of its own, and so a fresh hour of requests. */
export function tokenFor({ github, repositoryAt }, trouble) {
  const token = github.settings.addToken({
    isApp: trouble?.isApp,
    isReadOnly: trouble?.kind === 'read-only token' && trouble.repository === null,
    readOnlyIn: Number.isInteger(trouble?.repository) ? [repositoryAt(trouble.repository).id] : [],
  });
  if (trouble?.kind === 'rate limit') {
    github.rateLimits.hourOf(token).used = github.rateLimits.perHour - trouble.requestsLeft;
  }
  return token;
}

/** Watches a command's requests, and strikes at the one that the trouble names. */
export class Ambush {
  hasStruck = false;
  hasWrittenSince = false;
  /** Settles when the trouble is over, which can be after the command has ended. */
  over = Promise.resolve(undefined);
  #writes = 0;
  #readsSinceWrite = 0;
  #isPaused = false;

  constructor(trouble, child, intrude) {
    this.trouble = trouble;
    this.child = child;
    this.intrude = intrude;
  }

  intercept = async (request) => {
    const isWrite = request.method !== 'GET' && !request.target.startsWith('/oauth2/');
    if (this.#isPaused || (this.trouble?.fault === REFUSAL && !isWrite)) {
      return undefined;
    }
    if (this.hasStruck) {
      this.hasWrittenSince ||= isWrite;
      return this.trouble.lasts && request.url.host === this.host ? this.over : undefined;
    }
    if (!this.#isDue({ isWrite })) {
      return undefined;
    }
    this.hasStruck = true;
    this.hasWrittenSince = isWrite;
    this.host = request.url.host;
    this.request = `${request.method} ${request.url.pathname}`;
    this.#isPaused = true;
    this.over = this.#strike().finally(() => {
      this.#isPaused = false;
    });
    return this.over;
  };

  /** A command that has died may have left a request behind, whose effect is still its own. */
  async settle() {
    await this.over;
    if (this.hasStruck && this.trouble.kind === 'Ctrl-C') {
      await sleep(HANDLING_MS);
    }
  }

  /** It is due after so many writes and then so many reads, or else at the next write. */
  #isDue({ isWrite }) {
    const { at } = this.trouble ?? {};
    const isDue = this.#writes === at?.writes && (isWrite || this.#readsSinceWrite === at.reads);
    this.#writes += Number(isWrite);
    this.#readsSinceWrite = isWrite ? 0 : this.#readsSinceWrite + 1;
    return isDue;
  }

  async #strike() {
    const { kind, fault, step } = this.trouble;
    switch (kind) {
      case 'fault':
        return REPLIES[fault] ?? fault;
      case 'Ctrl-C':
        return this.#pressControlC();
      default:
        await this.intrude(step);
        return undefined;
    }
  }

  async #pressControlC() {
    const { child } = this;
    // The command dies of the signal, or answers it with a line.
    const hasArrived = Promise.race([once(child, 'exit'), once(child.stderr, 'data')]);
    child.kill('SIGINT');
    await hasArrived;
    if (!this.trouble.insists) {
      return undefined;
    }
    setTimeout(() => child.kill('SIGINT'), HANDLING_MS);
    return 'stall-body';
  }
}
