import path from 'node:path';
import { isInside, relativePath } from '../base/paths.js';
import { readValue } from '../config/literals/read-value.js';
import { stringsIn, valueAt } from '../config/literals/values.js';
import { shellWords } from '../report/text.js';

const NAME = 'hasown-codemod';

/** How each package manager runs a dependency's command, and one that it fetches for the occasion. */
const RUNNERS = {
  npm: { installed: ['npx'], fetched: ['npx'] },
  pnpm: { installed: ['pnpm', 'exec'], fetched: ['pnpm', 'dlx'] },
  yarn: { installed: ['yarn', 'run'], fetched: ['yarn', 'dlx'] },
  bun: { installed: ['bunx'], fetched: ['bunx'] },
};

/** The throwaway project of npx, pnpm dlx or yarn dlx. */
const FETCHED_INTO = /^.*?[\\/](?:_npx[\\/]\w+|dlx-\d+|dlx[\\/]\w{20,}[\\/][\w-]+)(?=[\\/])/;

export interface Launch {
  script: string;
  env: NodeJS.ProcessEnv;
  cwd: string;
  platform: NodeJS.Platform;
}

/** The command line of this run with more flags, as a person can paste it. */
export function commandLine(
  flags: readonly string[],
  args: readonly string[],
  launch = thisLaunch(),
): string {
  return shellWords([...launcher(launch), ...argsWith(flags, args)], launch.platform);
}

/** Some flags, and then the arguments that do not contradict or repeat them. */
export function argsWith(flags: readonly string[], args: readonly string[]): string[] {
  const isReplaced = (argument: string, index: number): boolean =>
    (flags.includes('--target') && (/^--target(?:=|$)/.test(argument) || args[index - 1] === '--target')) ||
    (flags.includes('--raise-lib') && argument === '--no-raise-lib') ||
    (flags.includes('--write') && /^(?:--write|-w)$/.test(argument));
  const kept = args
    .filter(
      (argument, index) =>
        !/^(?:--check|--dry-run|-d|--interactive)$/.test(argument) && !isReplaced(argument, index),
    )
    .map((argument) => (/^-[dvq]+$/.test(argument) ? argument.replaceAll('d', '') : argument));
  return [...flags, ...kept];
}

function thisLaunch(): Launch {
  const { argv, env, platform } = process;
  return { script: argv[1] ?? '', env, cwd: process.cwd(), platform };
}

/** The words that start this tool the way it was started. */
function launcher({ script, env, cwd }: Launch): string[] {
  const manager = Object.entries(RUNNERS).find(([name]) => env.npm_config_user_agent?.startsWith(`${name}/`));
  const runner = manager?.[1];
  // Under Plug'n'Play the script lies in a shared cache, and only the loader lies in the project.
  const loader = /--require "?(.*?\.pnp\.cjs)/.exec(env.NODE_OPTIONS ?? '')?.[1];
  const project = FETCHED_INTO.exec(loader ?? script)?.[0];
  if (runner && project) {
    const source = sourceIn(project);
    // Yarn takes a source only after the package's name.
    return [...runner.fetched, runner === RUNNERS.yarn && source !== NAME ? `${NAME}@${source}` : source];
  }
  const isDependency = /[\\/]node_modules[\\/]/.test(script);
  if (runner && isDependency) return [...runner.installed, NAME];
  if (script.endsWith('.js')) return ['node', relativePath(cwd, script)];
  if (!isDependency) return [NAME];
  // For another project's copy, npx would ask the registry.
  return isInside(script.replace(/[\\/]node_modules[\\/].*/, ''), cwd) ? ['npx', NAME] : [script];
}

/** A copy from a tarball or a git URL is not the package that has its name in the registry. */
function sourceIn(project: string): string {
  const [wanted = ''] = stringsIn(
    valueAt(readValue(path.join(project, 'package.json')), 'dependencies', NAME),
  );
  const [, local] = /^(?:file|link):(.*)/.exec(wanted) ?? [];
  if (local) return `file:${path.resolve(project, local)}`;
  return /[:/]/.test(wanted) && !wanted.startsWith('npm:') ? wanted : NAME;
}
