import { execFileSync } from 'node:child_process';

export default function setUp() {
  // The tests' own servers are not behind the developer's proxy.
  process.env.no_proxy = '127.0.0.1,localhost';
  if (!process.env.SVAG_PACKAGED_APP)
    execFileSync(process.execPath, ['scripts/build.ts'], { stdio: 'inherit' });
}
