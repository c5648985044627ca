import path from 'node:path';
import { AUDIT, type Step, type TransformName, TRANSFORMS } from '../../transforms/index.js';
import { HOLDS, isHoldReason } from '../../transforms/reasons.js';
import type { Context, Outcome, Rewrite } from '../../transforms/transform.js';
import type { ts } from '../base/compiler.cjs';
import { FileError } from '../base/errors.js';
import type { LibEdit } from '../config/typescript/lib-edit.js';
import { isSpared } from '../editing/comments/spared.js';
import { ChangeLog } from '../editing/text/change-log.js';
import { applyEdits, type Edit } from '../editing/text/edit.js';
import { Revision } from '../editing/text/revision.js';
import { originIn, segmentsOf } from '../editing/text/segments.js';
import type { Plugin } from '../plugins/plugin.js';
import type { Settings } from '../settings/options.js';
import { parseSource, type Source } from '../source/parse.js';
import type { Feature, Note } from '../targets/features.js';
import { pruningNotes } from '../targets/tools/suppressions.js';
import { detailOf } from '../types/diagnostics.js';
import { missingTypesNotes } from '../types/typing.js';
import { unlessDeliberate } from './deliberate.js';
import { Findings } from './findings.js';
import { lifting, withAllNeeds } from './needs.js';
import { runPass, type Verifier } from './pass.js';
import type { FileEnvironment, Project } from './project.js';
import { isCandidate, mayHaveSite } from './screen.js';

/** Each pass settles at least one level of nested sites, so only a fault could reach this. */
const MAX_PASSES = 2000;

/** One file on its way through the transforms. */
export class Migration {
  readonly log = new ChangeLog();
  readonly findings: Findings;
  readonly droppedModules: string[] = [];
  /** Those of the allowed lines on which a hold was lifted. */
  readonly liftedLines = new Set<number>();
  readonly #environment: FileEnvironment;
  readonly #verifier: Verifier;
  readonly #usedFeatures = new Set<Feature>();
  #source: Source;

  constructor(
    file: string,
    text: string,
    private readonly settings: Settings,
    private readonly project: Project,
    private readonly allowedLines: readonly number[] = [],
  ) {
    this.#source = this.#parse(file, text);
    this.findings = new Findings(text, this.log, settings.cwd);
    this.#environment = project.environmentOf(this.#source);
    this.#verifier = { ...this.#environment, apply: (source, edits) => this.#parseEdited(source, edits) };
  }

  get text(): string {
    return this.#source.text;
  }

  get source(): Source {
    return this.#source;
  }

  get notes(): Note[] {
    const { configs } = this.project;
    const { rewriters } = this.findings;
    return [
      ...this.#environment.target.notes(this.#usedFeatures),
      ...pruningNotes(configs, this.#source.path, rewriters),
      ...(rewriters.length > 0 && this.#environment.typed() ? missingTypesNotes(configs, this.#source) : []),
    ];
  }

  /** A check that guarded a loop has gone with the guard, and needs none. */
  get libEdits(): LibEdit[] {
    const isNeeded = this.#usedFeatures.has('hasOwn') && /\bObject\s*\.hasOwn\b/.test(this.text);
    return isNeeded ? this.#environment.target.libEdits() : [];
  }

  /** Applies edits that change the layout alone. */
  reformat(edits: readonly Edit[]): void {
    this.#advance(edits, this.#parseEdited(this.#source, edits, 'the formatted code'));
  }

  async audit(): Promise<void> {
    this.findings.addNotices(
      (await this.#outcomesOf(AUDIT)).filter((outcome) => outcome.status === 'notice'),
    );
  }

  /** Runs the transforms in order until none has anything left to do, so that a second run changes nothing. */
  async transform(): Promise<void> {
    // By text, so that no earlier tree is kept alive.
    const settledOn = new Map<string, string>();
    const hasRewritten = new Set<string>();
    let passes = 0;
    while (this.settings.transforms.some((name) => settledOn.get(name) !== this.text)) {
      for (const name of this.settings.transforms) {
        while (settledOn.get(name) !== this.text) {
          if (++passes > MAX_PASSES)
            throw new FileError('rewrite', 'the rewrites did not settle, so the file is left as it is');
          settledOn.set(name, this.text);
          if (await this.#pass(name, !hasRewritten.has(name))) hasRewritten.add(name);
        }
      }
    }
  }

  async runPlugin(plugin: Plugin): Promise<void> {
    const before = this.#source;
    const edits = await plugin.editsFor(before);
    if (edits.length === 0) return;
    const after = this.#parseEdited(before, edits, `the output of ${plugin.name}`);
    const [error] =
      this.#environment.typed()?.problemsAddedBy(new Revision(before, after, edits), 'whole') ?? [];
    if (error) {
      const message = `${HOLDS['type-error']} (${detailOf(error)})`;
      this.findings.add(error.offset, {
        transform: plugin.name,
        status: 'held',
        reason: 'type-error',
        message,
      });
      return;
    }
    this.findings.add(edits[0]!.start, {
      transform: plugin.name,
      status: 'rewritten',
      message: `Changed by ${plugin.name}.`,
    });
    this.#advance(edits, after);
  }

  async #outcomesOf(step: Step, context = this.#context()): Promise<Outcome[]> {
    const source = this.#source;
    if (!mayHaveSite(source.text, [step], this.settings)) return [];
    const { default: transform } = await step.load();
    const newForm = step.newForm?.test(source.text) ? step.newForm : undefined;
    return transform(source, context)
      .filter(
        (outcome) => !isSpared(source, ('sites' in outcome ? outcome.sites[0]! : outcome).node.getStart()),
      )
      .flatMap((outcome) =>
        newForm && 'sites' in outcome ? unlessDeliberate(source, outcome, newForm, context) : outcome,
      );
  }

  #context(): Context {
    const context = this.#environment.contextFor(this.#source);
    const allows: Context['allows'] = (reason, site) =>
      (!!site && isHoldReason(reason) && this.#isOnAllowedLine(site)) || context.allows(reason);
    return this.allowedLines.length > 0 ? { ...context, allows } : context;
  }

  #isOnAllowedLine(site: ts.Node): boolean {
    const { line } = this.findings.positionOf(site.getStart());
    if (this.allowedLines.includes(line)) this.liftedLines.add(line);
    return this.liftedLines.has(line);
  }

  /** Whether it changed the text. If not, the transform's holds are its last word on this text. */
  async #pass(name: TransformName, isFirstPass: boolean): Promise<boolean> {
    const [step, context] = [TRANSFORMS[name], this.#context()];
    const outcomes = await this.#outcomesOf(step, context);
    const { applied, holds } = runPass(
      this.#source,
      outcomes.filter((outcome) => outcome.status === 'rewritten'),
      this.#verifier,
    );
    if (!applied) {
      const held = [...outcomes.filter((outcome) => outcome.status === 'held'), ...holds];
      const isLiftable = held.some(({ liftedBy }) => liftedBy.length > 0);
      const lifted = isLiftable ? await this.#outcomesOf(step, lifting(context)) : [];
      const complete = withAllNeeds(this.#source, held, lifted, context, this.#verifier);
      this.findings.setHolds(name, complete, this.#environment.target.limitsOn);
      return false;
    }
    // A rewrite of a later pass may depend on an earlier one.
    const standsAlone = ({ uses = [] }: Rewrite): boolean =>
      isFirstPass && !(uses.includes('hasOwn') && this.#environment.target.libEdits().length > 0);
    this.findings.addRewrites(name, applied.rewrites, this.text, standsAlone);
    for (const feature of applied.rewrites.flatMap(({ uses = [] }) => uses)) this.#usedFeatures.add(feature);
    this.droppedModules.push(...applied.droppedModules);
    this.#advance(applied.edits, applied.result);
    return true;
  }

  #advance(edits: readonly Edit[], result: Source): void {
    this.log.record(edits);
    this.#source = result;
  }

  #parse(file: string, text: string): Source {
    return parseSource(file, text, {
      matters: (code) => isCandidate(code, { ...this.settings, plugins: [], textTest: true }),
      flowChecksAll: this.project.configs.flowChecksAll(path.dirname(file))[0],
    });
  }

  #parseEdited(source: Source, edits: readonly Edit[], what = 'the rewritten code'): Source {
    try {
      return this.#parse(source.path, applyEdits(source.text, edits));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const offset = this.log.originalOffset(originIn(segmentsOf(edits), error.offset ?? 0));
      throw new FileError('rewrite', `left as it is, because ${what} has a ${error.message}`, offset);
    }
  }
}
