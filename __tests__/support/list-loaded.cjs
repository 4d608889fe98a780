// Writes the files that the main step loaded to $LOADED.
const { writeFileSync } = require('node:fs');
const { basename } = require('node:path');

process.on('exit', () => {
  if (basename(process.argv[1]) !== 'main.cjs') {
    return;
  }
  writeFileSync(process.env.LOADED, JSON.stringify(Object.keys(require.cache)));
});
