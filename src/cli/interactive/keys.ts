import { on } from 'node:events';
import readline from 'node:readline';

/** Single key presses from the terminal, which is in raw mode until `close`. */
export class Keys {
  readonly #presses: AsyncIterator<unknown[]>;

  constructor() {
    readline.emitKeypressEvents(process.stdin);
    this.#presses = on(process.stdin, 'keypress', { close: ['end'] });
    process.stdin.setRawMode(true);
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
