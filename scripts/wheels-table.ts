// This lists the platforms of GitHub's hosted runners, and makes the manual's table of them.

interface Platform {
  /** This is setup-cli's name for the platform. */
  name: string;
  label: string;
  /** This is uv's name for it. */
  target: string;
  /** The hosted images have this Python, so the lock must have every wheel for it. */
  hostedPython?: string;
}

export const PLATFORMS: Platform[] = [
  { name: 'linux-x64', label: 'Linux, x64', target: 'x86_64-manylinux_2_35', hostedPython: '3.13' },
  { name: 'linux-arm64', label: 'Linux, Arm', target: 'aarch64-manylinux_2_35', hostedPython: '3.13' },
  { name: 'darwin-x64', label: 'macOS, Intel', target: 'x86_64-apple-darwin', hostedPython: '3.13' },
  { name: 'darwin-arm64', label: 'macOS, Arm', target: 'aarch64-apple-darwin', hostedPython: '3.13' },
  { name: 'win32-x64', label: 'Windows, x64', target: 'x86_64-pc-windows-msvc', hostedPython: '3.12' },
  { name: 'win32-arm64', label: 'Windows, Arm', target: 'aarch64-pc-windows-msvc' },
];

export function wheelsTable(wheels: Record<string, string[]>): string {
  const rows = PLATFORMS.map(({ name, label }) => `| ${label} | ${wheels[name]?.join(', ') || 'None'} |\n`);
  return `| Platform | Pythons for which every package has a wheel |\n|---|---|\n${rows.join('')}`;
}
