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
  const reply = queue.then(() => ask({ source, options }));
  queue = reply.catch(() => undefined);
  return reply;
}

/** The queue lets one request out at a time, so the thread's next message is its reply. */
async function ask(request: Request): Promise<Reply> {
  const worker = (thread ??= new threads.Worker(path.join(__dirname, 'library-thread.js')));
  worker.ref();
  worker.postMessage(request);
  try {
    return (await events.once(worker, 'message'))[0] as Reply;
  } catch (error) {
    thread = undefined;
    throw error;
  } finally {
    worker.unref();
  }
}

export = migrateApart;
