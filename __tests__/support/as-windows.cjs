// Lets the bundle take its Windows branches. Files and paths stay this machine's.
Object.defineProperty(process, 'platform', { value: 'win32' });
