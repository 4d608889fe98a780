// Preloaded in the runs that measure memory.
process.on('exit', () => require('node:fs').writeSync(2, `${process.resourceUsage().maxRSS}`));
