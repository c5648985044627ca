import { constants } from 'node:os';
import { exit } from 'node:process';
import { CommanderError } from 'commander';
import { causeOf, VerifyError } from '../base/errors.js';
import { migratePaths, type Report } from '../index.js';
import { oneLine, quotedLines } from '../report/text.js';
import { type Flags, parseFlags } from './flags.js';
import { argsWith, commandLine } from './launcher.js';
import { reportText, summaryText } from './output.js';
import { migrateStdin } from './stdin.js';
import { chalkFor, print, ProgressLine } from './terminal.js';
import { tuneForShortRun } from './tuning.js';

const EXIT = { done: 0, wouldChange: 1, failed: 2, interrupted: 128 + constants.signals.SIGINT };
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

class Interrupted extends Error {
  constructor(readonly signal: (typeof STOP_SIGNALS)[number]) {
    super('interrupted; every file is whole, and running again finishes the job');
  }
}

/** Runs the command, and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  // `print` learns of a failed write from its callback; without a listener the event would crash the process.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  // A plugin can throw from a timer, where no caller is left to catch it.
  process.on('uncaughtException', (error) => {
    process.stderr.write(`error: ${oneLine(causeOf(error))}\n`);
    exit(EXIT.failed);
  });
  try {
    const flags = parseFlags(args);
    tuneForShortRun();
    return await (flags.interactive ? runInteractively(flags, args) : runAndReport(flags, args));
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.done;
    const cause =
      error instanceof CommanderError
        ? error.message.replace(/^error: /, '').replace('\n(Did', ' (Did')
        : causeOf(error);
    const said = error instanceof VerifyError ? quotedLines(error.output) : [];
    await print(process.stderr, [...said, `error: ${oneLine(cause)}\n`].join('\n'));
    const root = error instanceof VerifyError ? error.cause : error;
    return root instanceof Interrupted ? 128 + constants.signals[root.signal] : EXIT.failed;
  }
}

async function runAndReport(flags: Flags, args: readonly string[]): Promise<number> {
  const { report, output } = await run(flags);
  if (await print(process.stdout, output)) await print(process.stderr, summaryText(report, flags, args));
  if (report.summary.errors > 0) return EXIT.failed;
  return flags.check && report.summary.changed > 0 ? EXIT.wouldChange : EXIT.done;
}

/** A dry run, questions that turn into flags, and an ordinary run with those. */
async function runInteractively(flags: Flags, args: readonly string[]): Promise<number> {
  const { interview, refuseIfImpossible } = await import('./interactive/interview.js');
  refuseIfImpossible(flags);
  const dryWith = (words: string[]): Flags => ({
    ...parseFlags(argsWith(words, args)),
    write: false,
    verify: undefined,
    verifyRuns: undefined,
  });
  const { ending, added, shortened } = await interview(await runOnPaths(dryWith([])), dryWith);
  let answered = argsWith(['--write', ...added], args);
  // No answer is lost, however the process ends. A write handles Ctrl-C itself, as it has to tidy up.
  process.once('exit', () =>
    process.stderr.write(`\nThe same, with no questions:\n${oneLine(commandLine([], answered))}\n`),
  );
  process.on('SIGINT', () => process.listenerCount('SIGINT') === 1 && exit(EXIT.interrupted));
  if (ending !== 'interrupted') answered = argsWith(['--write', ...(await shortened())], args);
  if (ending === 'write') return runAndReport({ ...parseFlags(answered), interactive: true }, answered);
  await print(process.stderr, '\nNothing was written.\n');
  return ending === 'interrupted' ? EXIT.interrupted : EXIT.done;
}

async function run(flags: Flags): Promise<{ report: Report; output: string | Buffer }> {
  if (flags.stdinFilepath === undefined) {
    const report = await runOnPaths(flags);
    return { report, output: reportText(report, flags) };
  }
  const { report, output } = await migrateStdin(flags.stdinFilepath, flags);
  return { report, output: flags.format ? reportText(report, flags) : output };
}

async function runOnPaths(flags: Flags): Promise<Report> {
  const line = flags.quiet ? undefined : new ProgressLine(process.stderr);
  const stop = new AbortController();
  const onSignal = (signal: Interrupted['signal']): void => stop.abort(new Interrupted(signal));
  try {
    return await migratePaths(flags.paths, {
      ...flags,
      signal: stop.signal,
      onWarning:
        line && ((message) => line.say(`${chalkFor(process.stderr).yellow('warning')}: ${oneLine(message)}`)),
      onProgress(progress) {
        // Until the writes or the command begin, a signal may end the process at once. After that it must tidy up.
        if ((progress.phase === 'write' || progress.phase === 'verify') && progress.done === 0)
          for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
        line?.update(progress);
      },
    });
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    line?.clear();
  }
}
