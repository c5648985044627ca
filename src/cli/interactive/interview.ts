import { setImmediate } from 'node:timers/promises';
import { cached } from '../../base/collections.js';
import { UsageError } from '../../base/errors.js';
import { type Waiting, waitingIn } from '../../report/decisions.js';
import type { Report } from '../../report/model.js';
import { oneLine, plural, wrapped } from '../../report/text.js';
import type { Flags } from '../flags.js';
import { chalkFor, widthOf } from '../terminal.js';
import { Keys } from './keys.js';
import { type Preview, Previews } from './previews.js';
import {
  acceptedFlags,
  type Answer,
  type Question,
  type SiteQuestion,
  type Standing,
  standingAfter,
} from './questions.js';
import { siteFlags, wholeReasons } from './shortest-flags.js';
import { flagQuestion, siteHeading, siteQuestion, type Style } from './wording.js';

type Ending = 'write' | 'leave' | 'interrupted';

interface Verdict {
  ending: Ending;
  /** The answers as flags. */
  added: string[];
  /** The same with whole reasons in place of their lines, which takes some dry runs. */
  shortened: () => Promise<string[]>;
}

const WITHOUT_QUESTIONS =
  'run it without --interactive to see the decisions, and pass their flags, or --allow-at FILE:LINE, with --write';

export function refuseIfImpossible({ check, dryRun, stdinFilepath }: Flags): void {
  const rival =
    (check && '--check') ?? (dryRun && '--dry-run') ?? (stdinFilepath !== undefined && '--stdin-filepath');
  if (rival) throw new UsageError(`--interactive cannot be used with ${rival}; ${WITHOUT_QUESTIONS}`);
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new UsageError(`--interactive needs a terminal; ${WITHOUT_QUESTIONS}`);
}

/** Asks about what a dry run left, and gives the answers as flags. `flagsWith` adds words to that run's. */
export async function interview(report: Report, flagsWith: (words: string[]) => Flags): Promise<Verdict> {
  const waiting = waitingIn(report.files);
  if (waiting.length === 0 && report.summary.changed === 0)
    return { ending: 'write', added: [], shortened: () => Promise.resolve([]) };
  const previews = new Previews(waiting.map(({ path }) => path));
  const keys = await Keys.open();
  const session = new Interview(report, waiting, previews, keys, flagsWith);
  const ending = await session.run().finally(() => keys.close());
  const { standing } = session;
  const settled = acceptedFlags(standing);
  const trial = (words: string[]): Flags => flagsWith([...settled, ...words]);
  const addedWith = (whole: string[]): string[] => [...settled, ...siteFlags(standing, previews, whole)];
  const shortened = async (): Promise<string[]> =>
    addedWith(await wholeReasons(standing, previews, report, trial).catch(() => []));
  return { ending, added: addedWith([]), shortened };
}

class Interview {
  readonly #answers: Answer[] = [];
  /** The sites that got their answer without being asked. Going back passes them. */
  readonly #unasked = new Set<Question>();
  /** The site that was shown with each resulting text. */
  readonly #shown = new Map<string, SiteQuestion>();
  readonly #style: Style = { chalk: chalkFor(process.stderr), width: widthOf(process.stderr) };

  constructor(
    private readonly report: Report,
    private readonly waiting: readonly Waiting[],
    private readonly previews: Previews,
    private readonly keys: Keys,
    private readonly flagsWith: (words: string[]) => Flags,
  ) {}

  get standing(): Standing {
    return standingAfter(this.waiting, this.#answers);
  }

  async run(): Promise<Ending> {
    for (let hasQuit = false; ;) {
      const { standing } = this;
      const question: Question | undefined = hasQuit ? undefined : nextIn(standing);
      const key: string | undefined = await (question
        ? this.#ask(question, standing)
        : this.#askToWrite(standing));
      if (key === undefined) return 'interrupted';
      if (key === 'b' && !hasQuit) this.#takeBack();
      else if (!question && key !== 'b') return key === 'y' ? 'write' : 'leave';
      else if (question && key !== 'q') this.#answers.push({ question, key: key as Answer['key'] });
      hasQuit = key === 'q';
    }
  }

  #takeBack(): void {
    const last = this.#answers.findLastIndex(({ question }) => !this.#unasked.has(question));
    if (last >= 0) this.#answers.length = last;
  }

  async #ask(question: Question, standing: Standing): Promise<string | undefined> {
    const peers = [...standing.flags, ...standing.sites].filter(
      (other) => other.reasons.join() === question.reasons.join() && standing.verdictOn(other) === undefined,
    );
    const all = peers.length > 1 ? `[a]ll ${peers.length} or [s]kip this reason  ` : '';
    const choices = `[y]es [n]o  ${all}[b]ack [q]uit asking`;
    if ('decision' in question) {
      say(flagQuestion(question, this.#style));
      return this.#prompt(
        `${question.reasons[0] === '--include' ? 'Is it yours?' : 'Pass it?'} ${choices}`,
        'ynasbq',
        question,
      );
    }
    const heading = siteHeading(question, standing.sites, this.#style);
    const preview = await this.#preview(question, standing);
    if (preview.before === preview.after) {
      say([
        heading,
        wrapped(
          oneLine(`This one cannot be rewritten. ${preview.obstacle?.message ?? ''}`),
          this.#style.width,
        ),
      ]);
      this.#unasked.add(question);
      return 'n';
    }
    // A loop and its guard can be two sites with one rewrite.
    const twin = cached(this.#shown, `${question.path}\0${preview.after}`, () => question);
    const verdict = standing.verdictOn(twin);
    if (verdict !== undefined) {
      this.#unasked.add(question);
      return verdict ? 'y' : 'n';
    }
    say([heading, '', ...siteQuestion(question, preview, this.previews.textOf, this.#style)]);
    return this.#prompt(`Rewrite? ${choices}`, 'ynasbq', question);
  }

  #askToWrite({ gained }: Standing): Promise<string | undefined> {
    const { summary, files } = this.report;
    const changed = new Set([...files.filter((file) => file.changed), ...gained].map(({ path }) => path));
    const totals = `${plural(summary.rewritten + gained.length, 'site')} in ${plural(changed.size, 'file')}`;
    const parts = `${summary.rewritten} safe, and ${gained.length} that you accepted. ${this.waiting.length - gained.length} stay.`;
    say([wrapped(`${this.#style.chalk.bold(totals)}: ${parts}`, this.#style.width)]);
    return this.#prompt('Write them? [y]es [n]o  [b]ack', 'ynb');
  }

  #preview(site: SiteQuestion, standing: Standing): Promise<Preview> {
    return this.previews.of(site, standing.sites, this.flagsWith(acceptedFlags(standing)));
  }

  /** Waits for one of the keys. While the user reads a question, the one that would follow a yes is made ready. */
  async #prompt(text: string, keys: string, question?: Question): Promise<string | undefined> {
    process.stderr.write(`\n${text} `);
    if (question) {
      await setImmediate();
      const then = standingAfter(this.waiting, [...this.#answers, { question, key: 'y' }]);
      const next = nextIn(then);
      if (next && 'line' in next) await this.#preview(next, then);
    }
    for (;;) {
      const key = await this.keys.next();
      if (key === undefined || keys.includes(key)) {
        process.stderr.write(`${key ?? '^C'}\n`);
        return key;
      }
      process.stderr.write(`\n${text} `);
    }
  }
}

function nextIn({ flags, sites, verdictOn }: Standing): Question | undefined {
  return [...flags, ...sites].find((question) => verdictOn(question) === undefined);
}

function say(lines: readonly string[]): void {
  process.stderr.write(`\n${lines.join('\n')}\n`);
}
