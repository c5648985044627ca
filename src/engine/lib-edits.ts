import path from 'node:path';
import { groupBy } from '../base/collections.js';
import { Configs } from '../config/configs.js';
import { addLibs, type LibEdit } from '../config/typescript/lib-edit.js';
import { applyEdits } from '../editing/text/edit.js';
import { Formatters } from '../formatting/formatters.js';
import { unifiedDiff } from '../report/unified-diff.js';
import type { Settings } from '../settings/options.js';
import { decode, encode } from '../source/disk/encoding.js';
import { readBytes } from '../source/disk/read.js';
import { digestOf, lacksConfig } from '../source/disk/write.js';
import type { FileOutcome, FileTask } from './engine.js';
import { failure } from './screen.js';

type Options = Settings & Pick<FileTask, 'write'>;

/** One outcome for each tsconfig that the migrated files need edited. A file whose tsconfig fails, fails too. */
export async function editLibs(migrated: readonly FileOutcome[], options: Options): Promise<FileOutcome[]> {
  const formatters = options.prettier ? new Formatters(new Configs(options.cwd)) : undefined;
  const edits = migrated.flatMap(({ result }) => result.libEdits ?? []);
  const outcomes: FileOutcome[] = [];
  for (const [file, same] of groupBy(edits, (edit) => edit.file)) {
    const names = [...new Set(same.flatMap((edit) => edit.names))];
    try {
      outcomes.push(await editLib({ file, names }, options, formatters));
    } catch (error) {
      outcomes.push({ result: failure(file, error) });
      for (const outcome of migrated.filter(({ result }) =>
        result.libEdits?.some((edit) => edit.file === file),
      ))
        Object.assign(outcome, { result: failure(outcome.result.path, lacksConfig(file)), write: undefined });
    }
  }
  return outcomes;
}

async function editLib(
  { file, names }: LibEdit,
  { cwd, write }: Options,
  formatters: Formatters | undefined,
): Promise<FileOutcome> {
  const absolute = path.resolve(cwd, file);
  const bytes = readBytes(absolute);
  const before = decode(bytes);
  const edited = applyEdits(before.text, addLibs(before.text, names));
  const text = await keepFormatted(absolute, before.text, edited, formatters).catch(() => edited);
  const diff = unifiedDiff(file, before, { ...before, text });
  const result = { path: file, changed: true, diff, encoding: before.encoding, findings: [] };
  const written = { bytes: encode({ ...before, text }), digestWhenRead: digestOf(bytes) };
  return { result, write: write ? written : undefined, isConfig: true };
}

/** Only a file that the formatter was content with is formatted, so nothing changes but `lib`. */
async function keepFormatted(
  file: string,
  before: string,
  after: string,
  formatters: Formatters | undefined,
): Promise<string> {
  const reading = await formatters?.optionsFor(file);
  if (!reading) return after;
  const { format } = await import('prettier');
  // Releases of Prettier differ on which of the two a tsconfig is in, and so on its trailing commas.
  for (const parser of ['json', 'jsonc']) {
    const options = { ...reading.options, parser, endOfLine: 'auto' } as const;
    if ((await format(before, options)) === before) return format(after, options);
  }
  return after;
}
