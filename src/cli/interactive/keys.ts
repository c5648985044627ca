import { on } from 'node:events';
import readline from 'node:readline';
import { setTimeout } from 'node:timers/promises';

/** Long enough for the terminal to hand over what it has kept. */
const TYPED_AHEAD_MS = 50;

/** Single key presses from the terminal, which is in raw mode until `close`. */
export class Keys {
  readonly #presses: AsyncIterator<unknown[]>;

  private constructor() {
    this.#presses = on(process.stdin, 'keypress', { close: ['end'] });
  }

  /** What was typed before there was a question is dropped. */
  static async open(): Promise<Keys> {
    readline.emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true).resume();
    await setTimeout(TYPED_AHEAD_MS);
    return new Keys();
  }

  /** The next letter or `?` that is typed. Undefined for Ctrl-C, or if the input ends. */
  async next(): Promise<string | undefined> {
    for (;;) {
      const press = await this.#presses.next();
      if (press.done) return undefined;
      const [typed = ''] = press.value as [string?];
      if (typed === '\x03' || typed === '\x04') return undefined;
      if (/^[a-z?]$/i.test(typed)) return typed.toLowerCase();
    }
  }

  close(): void {
    process.stdin.setRawMode(false).pause();
    void this.#presses.return?.();
  }
}
