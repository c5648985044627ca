import path from 'node:path';
import { causeOf, UsageError } from '../../base/errors.js';
import { runGit } from './git.js';

/** The files changed since the merge base with a ref, and the untracked ones, as absolute paths. */
export function changedSince(ref: string, cwd: string): Set<string> {
  const top = must(cwd, ['rev-parse', '--show-toplevel']).replace(/\n$/, '');
  const commit = ref.startsWith('-') ? '' : ask(top, 'rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
  const base = commit && ask(top, 'merge-base', commit, 'HEAD');
  if (!base) {
    const problem = commit ? `'${ref}' has no history in common with HEAD` : `unknown ref '${ref}'`;
    throw new UsageError(`--since: ${problem}${fetchAdvice(top, commit ? '' : ref)}`);
  }
  const changed = must(top, ['diff', '--name-only', '-z', '--no-renames', '--no-ext-diff', base, '--']);
  const untracked = must(top, ['ls-files', '-z', '--others', '--exclude-standard']);
  return new Set((changed + untracked).split('\0').map((name) => path.resolve(top, name)));
}

/** `git clone --depth` follows one branch, so the command has to ask for the others. */
function fetchAdvice(top: string, unknownRef: string): string {
  const remotes = ask(top, 'remote').match(/^\w[\w.-]*$/gm) ?? ['origin'];
  const named = remotes.find((name) => unknownRef.startsWith(`${name}/`));
  const remote = named ?? remotes.find((name) => name === 'origin') ?? remotes[0];
  const isLocalBranch = !named && /^(?!HEAD$|v\d|[\da-f]+$)[a-z][\w/-]*$/i.test(unknownRef);
  const wanted = `${remote} "+refs/heads/*:refs/remotes/${remote}/*"${isLocalBranch ? ` ${unknownRef}:${unknownRef}` : ''}`;
  if (ask(top, 'rev-parse', '--is-shallow-repository') === 'true')
    return `; this is a shallow clone, so run 'git fetch --unshallow ${wanted}' (fetch-depth: 0 in GitHub Actions)`;
  return named ? `; if it was never fetched, run 'git fetch ${wanted}'` : '';
}

/** What git prints, which is nothing if it fails. */
function ask(cwd: string, ...args: string[]): string {
  return git(cwd, args).stdout.trim();
}

/** If git refuses, the error has its own words, which often say what to do. */
function must(cwd: string, args: readonly string[]): string {
  const { status, stdout, stderr } = git(cwd, args);
  if (status === 0) return stdout;
  throw new UsageError(
    `--since needs a git repository that it can read, and git says: ${stderr.trim().replace(/\s+/g, ' ')}`,
  );
}

/** A partial clone may fetch here, as the user asked for a comparison with that commit. */
function git(cwd: string, args: readonly string[]): ReturnType<typeof runGit> {
  const result = runGit(args, { cwd, env: { GIT_ALLOW_PROTOCOL: process.env.GIT_ALLOW_PROTOCOL } });
  if (result.error) throw new UsageError(`--since cannot run git: ${causeOf(result.error)}`);
  return result;
}
