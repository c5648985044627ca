import { type MessagePort, parentPort } from 'node:worker_threads';
import { causeOf } from '../errors.js';
import { migrateSource, type MigrateSourceOptions, type SourceResult } from '../index.js';

export interface Request {
  source: string;
  options: MigrateSourceOptions;
  replyTo: MessagePort;
}

export type Reply = Pick<SourceResult, 'output' | 'error' | 'findings'>;

parentPort!.on('message', ({ source, options, replyTo }: Request) => {
  void migrateSource(source, options)
    .catch((error: unknown): Reply => ({ output: source, error: causeOf(error), findings: [] }))
    .then((reply) => replyTo.postMessage(reply));
});
