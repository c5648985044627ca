import { execFile } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { project } from '../support/cli.js';
import { NPM } from '../support/paths.js';

const listing = (...versions) =>
  JSON.stringify({
    name: 'sample',
    'dist-tags': { latest: versions.at(-1) },
    versions: Object.fromEntries(
      versions.map((version) => [version, { name: 'sample', version, dist: { shasum: '0'.repeat(40) } }]),
    ),
  });
const lists =
  (...versions) =>
  (response) =>
    response.writeHead(200, { 'content-type': 'application/json' }).end(listing(...versions));
const breaksOff = (response) =>
  response.writeHead(200, { 'content-length': 1000 }).write('{', () => response.socket.end());
const refuses = (response) => response.writeHead(404).end();

/** A local registry that gives the answers in turn, and then repeats the last. */
async function registry(...answers) {
  let requests = 0;
  const server = http.createServer((_, response) => (answers[requests++] ?? answers.at(-1))(response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const folder = project();
  const settings = [
    `--registry=http://127.0.0.1:${server.address().port}`,
    '--noproxy=127.0.0.1',
    '--no-update-notifier',
    `--cache=${folder.at('cache')}`,
  ];
  return async (version) => {
    folder.write({ 'package.json': { dependencies: { sample: version } } });
    const args = [NPM, 'install', '--dry-run', ...settings];
    const [status] = await once(execFile(process.execPath, args, { cwd: folder.root }), 'close');
    return { status, requests };
  };
}

test('an install outlasts responses that break off, and the next one needs no request', async () => {
  const install = await registry(breaksOff, breaksOff, lists('1.0.0'));
  expect(await install('1.0.0')).toEqual({ status: 0, requests: 3 });
  expect(await install('1.0.0')).toEqual({ status: 0, requests: 3 });
});

test('an install fails in the end when every response breaks off', async () => {
  const install = await registry(breaksOff);
  expect(await install('1.0.0')).toEqual({ status: 1, requests: 5 });
});

test('a refusal is final', async () => {
  const install = await registry(refuses);
  expect(await install('1.0.0')).toEqual({ status: 1, requests: 1 });
});

test('a version that the cache does not know is asked for', async () => {
  const install = await registry(lists('1.0.0'), lists('1.0.0', '2.0.0'));
  await install('1.0.0');
  expect(await install('2.0.0')).toEqual({ status: 0, requests: 2 });
});
