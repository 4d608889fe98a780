// The runs that measure memory preload this file.
process.on('exit', () => require('node:fs').writeSync(2, `${process.resourceUsage().maxRSS}`));
