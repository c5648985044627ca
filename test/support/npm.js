// Runs npm for a step that needs the registry: `node test/support/npm.js ci`.
// npm gives up when one response breaks off, and an install makes hundreds of requests.
// What arrived stays in its cache, so each attempt fetches only what is still missing.
import { spawnSync } from 'node:child_process';

const ATTEMPTS = 5;
const NETWORK_FAULT = /\bcode (?:ECONNRESET|EPIPE|EAI_AGAIN|E\w*TIMEOUT|ETIMEDOUT|E429|E50[0234])\b/;
// A cached list of versions can be older than the version that is asked for.
const UNKNOWN_VERSION = /\bcode ETARGET\b/;

let preference = '--prefer-offline';
for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
  const args = [...process.argv.slice(2), preference, '--no-audit', '--no-fund', '--no-color'];
  const { status, stderr, error } = spawnSync('npm', args, {
    stdio: ['ignore', 'inherit', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  process.stderr.write(stderr);
  process.exitCode = status ?? 1;
  if (status === 0) break;
  if (UNKNOWN_VERSION.test(stderr) && preference === '--prefer-offline') preference = '--prefer-online';
  else if (!NETWORK_FAULT.test(stderr)) break;
}
