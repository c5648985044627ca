import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BIN } from './paths.js';

const PROMPT = /\[y\]es.* $/;

/**
 * Runs the binary in a real pseudo-terminal, which util-linux's `script` makes, and presses a key at each prompt.
 * `stty` is what the terminal's settings were before the run and after it.
 */
export async function converse(folder, keys, args = []) {
  const words = [process.execPath, BIN, '--interactive', ...args].map((word) => `'${word}'`).join(' ');
  const command = `stty cols 80; stty -g; ${words}; status=$?; stty -g; exit $status`;
  const env = { ...process.env, NO_COLOR: '1', SHELL: '/bin/sh' };
  const child = spawn('script', ['-qefc', command, '/dev/null'], { cwd: folder.root, env });
  const left = [...keys];
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text.replaceAll('\r\n', '\n');
    if (PROMPT.test(screen)) child.stdin.write(left.shift() ?? '\x04');
  });
  const [status] = await once(child, 'close');
  const lines = screen.trim().split('\n');
  const printed = /no questions:\n\S+ \S+ (.*)/.exec(screen)?.[1];
  return { status, screen, left, printed, stty: [lines[0], lines.at(-1)] };
}
