// What happens to repositories and their settings. Each event returns its line for the story, if it applies.
import { sealBox } from '../../../src/sandbox/github/sealed-box.ts';
import { storeSettings } from './history.ts';
import { ENVIRONMENT, OWNER_ID } from './organisation.ts';
import { SECRET } from './snapshot.ts';

export const THEIRS = 'the secret of another domain';

function rename({ github, story }, { fullName }) {
  const name = `acme/renamed-${story.length}x`;
  github.moveRepository(fullName, name);
  return `${fullName} became ${name}.`;
}

function passNameOn(organisation, repository) {
  const id = 900_000 + organisation.ids.length;
  const line = rename(organisation, repository);
  organisation.addRepository(repository.fullName, id);
  return `${line} The new repository ${id} took its name.`;
}

function transfer({ github }, { fullName, id }) {
  github.moveRepository(fullName, `stranger/bought-${id}`);
  return `${fullName} was transferred to stranger/bought-${id}.`;
}

function archive({ github }, { fullName }) {
  github.repositories.get(fullName).isArchived = true;
  return `${fullName} was archived.`;
}

function useAnotherDomain({ github: { settings } }, { fullName }) {
  const scope = `${fullName}:${ENVIRONMENT}`;
  settings.variables.set(`${scope}/OCI_DOMAIN_URL`, 'https://other.test');
  settings.variables.set(`${scope}/OCI_CLIENT_ID`, 'theirs');
  settings.secrets.set(`${scope}/${SECRET}`, sealBox(settings, THEIRS));
  return `${scope} got the settings of another domain.`;
}

function copyTo(scopeOf) {
  return (organisation, { fullName }) => {
    if (organisation.tenancy.apps.length === 0) {
      return undefined;
    }
    storeSettings(organisation, scopeOf(fullName));
    return `Someone stored the settings in ${scopeOf(fullName)}.`;
  };
}

function copyToDependabot({ tenancy, github: { settings } }, { fullName }) {
  const [app] = tenancy.apps;
  if (!app || settings.variables.get(`${fullName}/OCI_CLIENT_ID`) !== app.name) {
    return undefined;
  }
  settings.dependabotSecrets.set(`${fullName}/${SECRET}`, sealBox(settings, app.clientSecret));
  return `Someone gave the secret to Dependabot in ${fullName}.`;
}

export const MOVES = { rename, passNameOn, transfer, archive };
export const COPIES = {
  useAnotherDomain,
  copyToRepository: copyTo((name) => name),
  copyToEnvironment: copyTo((name) => `${name}:${ENVIRONMENT}`),
  copyToOrganisation: copyTo(() => 'acme'),
  copyToDependabot,
};

export function changeRepository(organisation, { event, repository: index }) {
  const repository = organisation.repositoryAt(index);
  return repository.ownerId === OWNER_ID ? { ...MOVES, ...COPIES }[event](organisation, repository) : undefined;
}
