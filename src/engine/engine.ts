import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { FileError } from '../base/errors.js';
import { relativePath } from '../base/paths.js';
import { namesPackage } from '../config/packages.js';
import type { FoundFile } from '../files/find-files.js';
import { formattingEdits } from '../formatting/format.js';
import { Formatters } from '../formatting/formatters.js';
import { loadPlugins, type Plugin } from '../plugins/plugin.js';
import type { FileResult } from '../report/model.js';
import { unifiedDiff } from '../report/unified-diff.js';
import type { Settings } from '../settings/options.js';
import type { DecodedText } from '../source/disk/decoded-text.js';
import { decode, encode, refuseAmbiguousEscapes, withCodePageHint } from '../source/disk/encoding.js';
import { mayExhaustHeap } from '../source/disk/heap.js';
import { readBytes } from '../source/disk/read.js';
import { digestOf } from '../source/disk/write.js';
import type { Source } from '../source/parse.js';
import type { Note } from '../targets/features.js';
import { Migration } from './migration.js';
import { Project } from './project.js';
import { failureOrSkip } from './second-look.js';
import { migrateApart } from './threads/pool.js';

export interface FileTask extends Pick<FoundFile, 'file' | 'path'> {
  /** Whether the new bytes are wanted. */
  write: boolean;
  /** The lines of the original on which every hold that --allow could lift is lifted. */
  allowedLines?: readonly number[];
}

export interface FileOutcome {
  result: FileResult;
  write?: { bytes: Uint8Array; digestWhenRead: string };
  /** Set for a tsconfig, which is written before the files that need its edit. */
  isConfig?: boolean;
}

/** Migrates candidate files. Importing this module loads ts-morph, so callers do that only once they have one. */
export class Engine {
  readonly #project: Project;
  readonly #formatters: Formatters;
  #plugins: Promise<Plugin[]> | undefined;

  constructor(private readonly settings: Settings) {
    this.#project = new Project(settings);
    this.#formatters = new Formatters(this.#project.configs);
  }

  /** Reads a file, and never writes it. */
  async migrateFile(task: FileTask): Promise<FileOutcome> {
    try {
      const bytes = readBytes(task.file);
      const decoded = decode(bytes);
      if (isMainThread && mayExhaustHeap(bytes.length)) return await migrateApart(task, this.settings);
      const { result, text } = await this.migrateText(task, decoded);
      if (!task.write || !result.changed) return { result };
      return { result, write: { bytes: encode({ ...decoded, text }), digestWhenRead: digestOf(bytes) } };
    } catch (error) {
      return { result: await failureOrSkip(task, error, this.settings) };
    }
  }

  /** A failure is a result too, with the text as it was. */
  async migrateText(
    { file, path, allowedLines }: Omit<FileTask, 'write'>,
    original: DecodedText,
  ): Promise<{ result: FileResult; text: string }> {
    try {
      refuseAmbiguousEscapes(original);
      const migration = new Migration(file, original.text, this.settings, this.#project, allowedLines);
      const unchanged = migration.source;
      if (this.settings.audit) await migration.audit();
      await migration.transform();
      for (const plugin of await (this.#plugins ??= loadPlugins(this.settings)))
        await migration.runPlugin(plugin);
      const wantsFormat = this.settings.prettier && migration.text !== original.text;
      const notes = wantsFormat ? await this.#format(unchanged, migration) : [];
      const result = resultOf(path, original, migration, notes, this.settings.cwd);
      if (allowedLines) result.liftedLines = await this.#liftedAmong(allowedLines, migration, unchanged);
      return { result, text: migration.text };
    } catch (error) {
      const hinted = withCodePageHint(error, original);
      const result = await failureOrSkip({ file, path }, hinted, this.settings, original.text);
      return { result, text: original.text };
    }
  }

  /** A hold may also have gone with another that was lifted, as a loop's does with its guard's. */
  async #liftedAmong(
    lines: readonly number[],
    { liftedLines }: Migration,
    original: Source,
  ): Promise<number[]> {
    if (lines.every((line) => liftedLines.has(line))) return [...liftedLines];
    const plain = new Migration(original.path, original.text, this.settings, this.#project);
    await plain.transform();
    return [...liftedLines, ...plain.findings.list().flatMap(({ allow, line }) => (allow ? line : []))];
  }

  async #format(unchanged: Source, migration: Migration): Promise<Note[]> {
    const notes: Note[] = [];
    try {
      const imitated = this.#formatters.imitatedFor(unchanged.path);
      if (imitated) notes.push(formatterNote(imitated));
      const reading = await this.#formatters.optionsFor(unchanged.path);
      if (!reading) return notes;
      notes.push(...reading.unread.map((config) => unreadNote(relativePath(this.settings.cwd, config))));
      const edits = await formattingEdits(unchanged, migration.source, migration.log, reading);
      if (edits.length > 0) migration.reformat(edits);
    } catch {
      // Prettier refuses some code that runs, and some options of other versions. The rewrite is right without it.
      notes.push(formatterNote('your formatter'));
    }
    return notes;
  }
}

function formatterNote(name: string): Note {
  const text = `Run ${name} on the changed files, as it may lay the new code out differently.`;
  return { kind: 'other-formatter', text };
}

function unreadNote(config: string): Note {
  return {
    kind: 'unread-config',
    text: `The formatting options in ${config} could not all be read, so run your formatter on the changed files.`,
  };
}

function resultOf(
  path: string,
  original: DecodedText,
  migration: Migration,
  formattingNotes: readonly Note[],
  cwd: string,
): FileResult {
  const { text: before, encoding } = original;
  const { text: after, droppedModules } = migration;
  const notes = [...migration.notes, ...formattingNotes];
  const findings = migration.findings.list();
  if (after === before) return { path, changed: false, findings, notes };
  if (encoding === 'latin1' && /[^\0-\xff]/.test(after)) {
    throw new FileError(
      'encoding',
      'a plugin wrote a character that this file cannot hold; save the file as UTF-8',
    );
  }
  const droppedImports = droppedModules
    .map((module) => /^(?:@[^/]*\/)?[^/]*/.exec(module)![0])
    .filter((name) => !namesPackage(after, name));
  // A tsconfig may be a link, which a write would replace.
  const libEdits = migration.libEdits.map(({ file, names }) => ({
    file: relativePath(cwd, fs.realpathSync(file)),
    names,
  }));
  return {
    path,
    changed: true,
    diff: unifiedDiff(path, original, { ...original, text: after }),
    encoding,
    findings,
    notes,
    droppedImports,
    ...(libEdits.length > 0 && { libEdits }),
  };
}
