import { Command, InvalidArgumentError, Option } from 'commander';
import { TRANSFORM_NAMES } from '../../transforms/index.js';
import { VERSION } from '../base/version.js';
import type { MigratePathsOptions, Shard } from '../index.js';
import { TARGETS } from '../targets/features.js';
import { DEFAULT_RUNS } from '../verify/cap.js';

const FORMATS = ['diff', 'json', 'markdown', 'github', 'sarif'] as const;

export type Format = (typeof FORMATS)[number];

export interface Flags extends Omit<MigratePathsOptions, 'cwd' | 'onProgress' | 'onWarning' | 'signal'> {
  paths: string[];
  check?: boolean;
  dryRun?: boolean;
  interactive?: boolean;
  format?: Format;
  stdinFilepath?: string;
  verbose?: boolean;
  quiet?: boolean;
}

/** Throws a CommanderError after --help and --version, and for bad usage, which it does not print. */
export function parseFlags(args: readonly string[]): Flags {
  const program = new Command('hasown-codemod')
    .description('Migrate hasOwnProperty calls, guarded for...in loops and hand-written defaults, safely.')
    .argument('[paths...]', 'files, folders or globs (default: ".")')
    .addOption(
      new Option('-d, --dry-run', 'print the diff and change nothing (the default)').conflicts('write'),
    )
    .option('-w, --write', 'apply the diff, and still print it')
    .option('--interactive', 'ask about each decision and held site, and then whether to write')
    .addOption(new Option('--check', 'exit 1 if anything would change').conflicts('write'))
    .option('--verify <command>', 'with --write: keep only the files that this command still passes with')
    .option('--verify-runs <n>', `the most times to run that command (default: ${DEFAULT_RUNS})`, Number)
    .option('--only <names>', `run only these, comma-separated: ${TRANSFORM_NAMES.join(', ')}`, addNames)
    .option('--skip <names>', 'run all but these', addNames)
    .option('--allow <codes>', 'also make the rewrites that these reasons hold, comma-separated', addNames)
    .option('--allow-at <file:line>', 'also make the held rewrites that start on this line (repeatable)', add)
    .option('--unsafe', 'allow nearly every such reason at once, and rewrite `||` defaults too')
    .option('--entries', 'use Object.values or Object.entries where a loop reads the value')
    .option('--no-entries', 'do not, although package.json asks for it')
    .option('--audit', 'also report property checks that look like bugs')
    .addOption(
      new Option('--target <edition>', "override the settings that limit new code, except TypeScript's")
        .choices(TARGETS)
        .argParser((name) => name.toLowerCase()),
    )
    .option('--raise-lib', `add "es2022.object" to a tsconfig's "lib" where that alone holds a site`)
    .option('--no-raise-lib', 'do not, although package.json asks for it')
    .option('--no-types', 'never load a tsconfig program')
    .option('--no-prettier', "leave rewritten statements unformatted, whatever the project's formatter")
    .addOption(new Option('-f, --format <name>', 'the report on stdout (default: diff)').choices(FORMATS))
    .option('--ignore <glob>', 'leave out matching paths, on top of .gitignore (repeatable)', add)
    .option(
      '--include <glob>',
      'take matching files that look built, vendored or generated (repeatable)',
      add,
    )
    .option('--force-exclude', 'skip named files as if they had been found, for lint-staged and its kin')
    .option('--since <ref>', 'only files changed since the merge base with ref, and untracked ones')
    .option('--shard <i/n>', 'one stable slice of the files', parseShard)
    .option('-j, --jobs <n>', 'the most worker threads to use (default: by the size of the run)', Number)
    .addOption(
      new Option(
        '--stdin-filepath <name>',
        'read stdin as this file, and print the migrated source',
      ).conflicts(['write', 'verify', 'verifyRuns', 'forceExclude', 'since', 'shard']),
    )
    .option('--plugin <file>', 'a jscodeshift transform to run after the built-in ones (repeatable)', add)
    .addOption(
      new Option('-v, --verbose', 'list every held site and skipped file, with the full advice').conflicts(
        'quiet',
      ),
    )
    .option('-q, --quiet', 'print only errors on stderr')
    .version(VERSION)
    .addHelpText(
      'after',
      '\nExit status: 0 done, 1 --check found changes, 2 bad usage, a file failed, or --verify could not pass.',
    )
    .configureOutput({ outputError: () => undefined })
    .exitOverride()
    .parse(args, { from: 'user' });
  const { plugin, ...options } = program.opts<Omit<Flags, 'paths' | 'plugins'> & { plugin?: string[] }>();
  return { ...options, plugins: plugin, paths: program.args };
}

function add(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addNames(list: string, earlier: string[] = []): string[] {
  return [...earlier, ...list.split(',').map((name) => name.trim())];
}

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (!index) throw new InvalidArgumentError('Write it as i/n, such as 2/4.');
  return { index: Number(index), count: Number(count) };
}
