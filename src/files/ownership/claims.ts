import { Folders } from '../folders.js';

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

/** Such a line credits a source of ideas. It does not say whose the file is. */
const REWORKED = /\b(?:adapted|based|derived|ported|forked|inspired) (?:from|on|by)\b/i;

export interface Claim {
  kind: keyof typeof CLAIMS;
  line: string;
}

export function claimsIn(header: readonly string[]): Claim[] {
  return Object.entries(CLAIMS).flatMap(([kind, pattern]) => {
    const line = header.find(
      (text) =>
        pattern.test(text) &&
        !REWORKED.test(text) &&
        !(kind === 'version' && OTHER_VERSION.test(pattern.exec(text)![0])),
    );
    return line === undefined ? [] : [{ kind: kind as Claim['kind'], line }];
  });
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

/** Who a LICENSE file says holds the copyright. Empty for the bare text of a licence. */
export function holderIn(licence: string): string[] {
  return properWordsIn(
    /^\W*copyright\s+(?!notice|owner|holder|license|and\b|\W*yyyy).*/im.exec(licence)?.[0] ?? '',
  );
}

const LICENCE_FILE = /^(?:MIT-)?(?:licen[cs]e|copying)(?:-\w+)?(?:\.(?:md|txt))?$/i;

export function licenceIn(folder: string, folders: Folders): string | undefined {
  const name = [...folders.namesIn(folder)].find((item) => LICENCE_FILE.test(item));
  return name && folders.textOf(folder, name);
}
