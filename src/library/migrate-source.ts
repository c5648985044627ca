import path from 'node:path';
import { UsageError } from '../base/errors.js';
import { relativePath } from '../base/paths.js';
import { failure, screen } from '../engine/screen.js';
import { ignoreMatcher } from '../files/find-files.js';
import type { Selection } from '../files/select.js';
import { type FileResult, untouched } from '../report/model.js';
import { SettingsLookup, overridden } from '../settings/folder-settings.js';
import { settingsFrom, type SourceOptions } from '../settings/options.js';
import { BOM, type DecodedText, splitBom } from '../source/disk/decoded-text.js';
import { refuseOversize } from '../source/disk/read.js';
import { EXTENSIONS, kindOf } from '../source/file-kind.js';
import { AllowedSites } from './allowed-sites.js';

export interface MigrateSourceOptions extends SourceOptions {
  /** Decides the language, and which package and tsconfig apply. The file need not exist. Default: `input.js`. */
  path?: string;
}

export interface SourceResult extends FileResult {
  /** The migrated text; the input itself if nothing changed or `error` is set. */
  output: string;
}

/** Migrates one text. It reads configs and imports from the disk, and writes nothing. */
export async function migrateSource(text: string, options: MigrateSourceOptions = {}): Promise<SourceResult> {
  const decoded = splitBom(text);
  const result = await migrateDecoded(decoded, options);
  return { ...result, output: (decoded.bom ? BOM : '') + result.output };
}

export async function migrateDecoded(
  decoded: DecodedText,
  options: MigrateSourceOptions & Pick<Selection, 'include'>,
): Promise<SourceResult> {
  if (options.raiseLib)
    throw new UsageError(
      '--raise-lib edits a tsconfig, so it needs a run on paths, and not on a single text',
    );
  const cwd = path.resolve(options.cwd ?? '.');
  const file = path.resolve(cwd, options.path ?? 'input.js');
  const configured = new SettingsLookup(cwd).around(file);
  const settings = settingsFrom(overridden(configured.options, options));
  const name = relativePath(settings.cwd, file);
  if (!kindOf(file)) throw new UsageError(`'${name}' has none of the extensions ${EXTENSIONS.join(' ')}`);
  if (configured.ignores(file) && !ignoreMatcher(options.include ?? [], cwd, '--include')(file))
    return { ...untouched(name), output: decoded.text };
  if (settings.plugins.length > 0) await (await import('../plugins/plugin.js')).loadPlugins(settings);
  try {
    refuseOversize(Buffer.byteLength(decoded.text));
  } catch (error) {
    return { ...failure(name, error), output: decoded.text };
  }
  const allowed = new AllowedSites(options.allowAt ?? [], cwd, (named) =>
    named === file ? decoded.text : undefined,
  );
  const screened = screen(name, decoded.text, settings);
  const task = { file, path: name, allowedLines: allowed.linesIn(file) };
  const { result, text } = screened
    ? { result: screened, text: decoded.text }
    : await new (await import('../engine/engine.js')).Engine(settings).migrateText(task, decoded);
  allowed.refuseUnused([result]);
  if (allowed.notes.length > 0) result.notes = [...allowed.notes, ...(result.notes ?? [])];
  return { ...result, output: text };
}
