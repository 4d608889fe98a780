// Preloaded in the runs that measure memory, which are not the timed ones.
process.on('exit', () => require('node:fs').writeSync(2, `${process.resourceUsage().maxRSS}`));
