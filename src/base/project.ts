/** This is where the project lives. `npm run rename` changes it here and wherever it is spelt out. */
export const REPOSITORY = 'org/oci-rpst-action';
export const MAJOR_TAG = 'v1';

export function docsUrl(page: string): string {
  return `https://github.com/${REPOSITORY}/blob/${MAJOR_TAG}/docs/${page}`;
}
