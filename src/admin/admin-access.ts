import type { DomainApi } from '../api/domain.ts';
import type { SettingsApi } from '../api/github/settings.ts';
import type { IdentityApi } from '../api/identity.ts';
import type { Log } from '../base/log.ts';

/** This is an administrator's way in to one identity domain, and perhaps to its tenancy's policies. */
export interface AdminAccess {
  domainUrl: string;
  domain: DomainApi;
  /** It calls the home region. That API takes only signatures, so there is none without --oci-profile. */
  identity: IdentityApi | undefined;
  /** Returns a command line of ours with the flags that give this same access, for a message to print. */
  command(...words: string[]): string;
}

/** This is all that a command talks to while it makes and applies a plan. */
export interface AdminContext extends AdminAccess {
  settings: SettingsApi;
  log: Log;
  /** Says how far a long piece of work has come. */
  progress(what: string, done: number, all: number): void;
}
