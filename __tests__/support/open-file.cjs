// As Windows treats a file that another program has open: for $OPEN_FOR_MS it cannot be renamed over.
const fs = require('node:fs');

const { renameSync } = fs;
let closedAt;
fs.renameSync = (from, to) => {
  closedAt ??= Date.now() + Number(process.env.OPEN_FOR_MS);
  if (Date.now() < closedAt) {
    throw Object.assign(new Error(`EPERM: rename to '${to}'`), { code: 'EPERM' });
  }
  renameSync(from, to);
};
