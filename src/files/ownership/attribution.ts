import path from 'node:path';
import type { Evidence } from '../../config/evidence.js';
import type { Folders } from '../folders.js';

/** What the comments at the top of a file can say about where it came from, the most telling first. */
const CLAIMS = {
  copy: /\b(?:copied|imported|vendored|taken|extracted|code is) from:? +(?:\S+ +){0,3}(?:<?https?:|\S+@\d)/i,
  /** `Widgetry v0.9.2`, and no sentence that goes on after the number. */
  version:
    /^(?:@\w+ )?(?:[A-Za-z(]\S* ){0,3}?[A-Za-z(]\S*(?:(?: [-:|])?[ @]v?\d+\.\d+\.\d+\S*| v\d+\.\d+)(?<!:)(?:$| [-|(<[]| by | https?:)/,
  copyright: /^@?copyright\s+(?!notice|owner|holder|law|and\b)|\bcopyright (?:\(c\)|\d)|\(c\) ?\d|^©|© ?\d/i,
  /** A site or a repository on a line of its own. A deeper link is more likely to an issue or a specification. */
  home: /^<?https?:\/\/(?:github\.com\/[\w-]+\/[\w.-]+|[\w.-]+)\/?>?$/,
  licence:
    /\b(?:licen[cs]ed? under|under (?:an?|the) .{0,30}licen[cs]e|(?:MIT|BSD|ISC|GPL|Apache)\S* licen[cs]e|public domain)\b|^(?:@licen[cs]e|licen[cs]e ?:|SPDX-License)/i,
};
/** A number near these words is the version of something else. */
const OTHER_VERSION =
  /(?<!@)licen[cs]e|\b(?:[AL]?GPL|MPL|Apache|requires?|needs|since|until|deprecated|for|in|as of|see|node(?:js)?)\b/i;

export interface Claim {
  kind: keyof typeof CLAIMS;
  line: string;
}

export function claimsIn(header: readonly string[]): Claim[] {
  return Object.entries(CLAIMS).flatMap(([kind, pattern]) => {
    const line = header.find(
      (text) => pattern.test(text) && !(kind === 'version' && OTHER_VERSION.test(pattern.exec(text)![0])),
    );
    return line === undefined ? [] : [{ kind: kind as Claim['kind'], line }];
  });
}

/** Words that give credit, and soon after them a repository. A link to one of its issues credits no code. */
const CREDIT =
  /\b(?:of|from|based (?:up)?on|inspired by|thanks to|source|credits?|origin\w*)\b(?:\W+(?!see\b)\w+){0,4}?\W+(?:https?:\/\/)?(?:www\.)?(?:github\.com|gitlab\.com|bitbucket\.org)\/([\w-]+\/[\w.-]*\w)(?![\w.-]*\/(?:-\/)?(?:issues|pull|discussions|wiki)\b)/gi;

/** Each repository that a header credits, as `owner/name`, with the line that links it. */
export function creditsIn(header: readonly string[]): { repository: string; line: string }[] {
  const text = header.join('\n');
  return [...text.matchAll(CREDIT)].map(({ 0: whole, 1: repository, index }) => ({
    repository: repository!.toLowerCase().replace(/\.git$/, ''),
    line: header[text.slice(0, index + whole.length).split('\n').length - 1]!,
  }));
}

/** The words of a text that name someone or something, without years and the words that every notice has. */
export function properWordsIn(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replace(/<.*?>|https?:\S+/g, '')
      .match(/\p{L}{2,}/gu) ?? [];
  return words.filter(
    (word) =>
      !/^(?:copyright|by|the|and|other|its|all|rights|reserved|present|inc|llc|ltd|contributors|authors|js)$/.test(
        word,
      ),
  );
}

const LICENCE_FILE = /^(?:MIT-)?(?:licen[cs]e|copying)(?:-\w+)?(?:\.(?:md|txt))?$/i;
const HOLDER = /^\W*copyright\s+(?!notice|owner|holder|license|and\b|\W*yyyy)/i;

/** A folder's licence. Its `owner` is who holds the copyright, or the whole text if that names nobody. */
export function licenceIn(
  folder: string,
  folders: Folders,
): { owner: string; evidence: Evidence } | undefined {
  const name = [...folders.namesIn(folder)].find((item) => LICENCE_FILE.test(item));
  const text = name && folders.textOf(folder, name);
  if (text === undefined) return undefined;
  const lines = text.split('\n');
  const notice = lines.find((line) => HOLDER.test(line));
  const quote = notice ?? lines.find((line) => line.trim()) ?? lines[0]!;
  const evidence = {
    path: path.join(folder, name!),
    line: lines.indexOf(quote) + 1,
    quote: quote.trim().slice(0, 300),
  };
  return { owner: properWordsIn(notice ?? '').join() || text.trim(), evidence };
}
