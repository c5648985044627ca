import events = require('node:events');
import path = require('node:path');
import threads = require('node:worker_threads');
import type { Reply, Request } from './library-thread.js' with { 'resolution-mode': 'import' };

let thread: threads.Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/**
 * Calls `migrateSource` on a thread of its own. The jscodeshift runner passes every module that its thread
 * requires through Babel, which cannot compile ts-morph.
 */
function migrateApart(source: string, options: Request['options']): Promise<Reply> {
  const reply = queue.then(() => ask(source, options));
  queue = reply.catch(() => undefined);
  return reply;
}

async function ask(source: string, options: Request['options']): Promise<Reply> {
  const worker = (thread ??= new threads.Worker(path.join(__dirname, 'library-thread.js')));
  worker.unref();
  const { port1, port2 } = new threads.MessageChannel();
  const settled = new AbortController();
  worker.postMessage({ source, options, replyTo: port2 } satisfies Request, [port2]);
  try {
    const death = events.once(worker, 'error', { signal: settled.signal }).then(([error]) => {
      thread = undefined;
      throw error;
    });
    return (await Promise.race([events.once(port1, 'message'), death]))[0] as Reply;
  } finally {
    settled.abort();
    port1.close();
  }
}

export = migrateApart;
