/** A lint rule that a rewrite can satisfy. Code is matched as text, without its comments and its prose. */
export interface LegacyRule {
  /** The legacy code that someone would turn the rule off for. */
  servedFor: RegExp;
  /** Any code that the rule may report, if that is more. */
  reports?: RegExp;
}

const PROTOTYPE_CALL = /(?:hasOwnProperty|isPrototypeOf|propertyIsEnumerable)[\s'"\]?.]*\(/;
const BORROWED = /hasOwnProperty[\s'"\])]*\.call\b/;
const LOOSE_TEST = /(?<![=!])[=!]=(?!=)/;
/** Only types tell a method from a field, so any member that is read, borrowed or destructured may be one. */
const UNCALLED_MEMBER =
  /(?<!\.|hasOwn\([^()]*)\.[a-z_$][\w$]*(?![\w$(.[]|\?\.)|\.(?:call|apply|bind)\b|\}\s*=[^=>]/i;
const LOOP = /\b(?:for|while|do|with)\b/;
const FOR_IN = /\bfor\s*\([^;()]*\bin\b/;
const KNOWN_BANS = new RegExp(`${FOR_IN.source}|:\\s*(?:for|while|do)\\b|\\bwith\\s*\\(`);

/** Each rule under the names that the linters and Flow give it, without a plugin's or a group's prefix. */
const RULES: [names: string, rule: LegacyRule][] = [
  ['no-prototype-builtins', { servedFor: PROTOTYPE_CALL }],
  ['noPrototypeBuiltins', { servedFor: /hasOwnProperty|isPrototypeOf|propertyIsEnumerable/ }],
  ['prefer-object-has-own', { servedFor: BORROWED }],
  ['unbound-method method-unbinding', { servedFor: /hasOwnProperty/, reports: UNCALLED_MEMBER }],
  ['guard-for-in useGuardForIn', { servedFor: FOR_IN }],
  ['eqeqeq noDoubleEquals', { servedFor: LOOSE_TEST }],
  ['no-eq-null', { servedFor: /(?<![=!])[=!]=\s*null\b|\bnull\s*[=!]=(?!=)/ }],
];

const BY_NAME = new Map(RULES.flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule])));

/** `restrictedSyntax` gives the selectors of the project's `no-restricted-syntax`, where they are known. */
export function legacyRuleNamed(
  name: string,
  restrictedSyntax?: () => readonly string[] | undefined,
): LegacyRule | undefined {
  const bare = name.slice(name.lastIndexOf('/') + 1);
  if (bare !== 'no-restricted-syntax') return BY_NAME.get(bare);
  // Airbnb's list, for one, bans for...of as well. So unless each selector is one of its others, any loop may need it.
  const isKnown = restrictedSyntax?.()?.every((selector) =>
    /^(?:ForIn|Labeled|With)Statement\b/.test(selector),
  );
  return { servedFor: FOR_IN, reports: isKnown ? KNOWN_BANS : LOOP };
}

/** What a directive that names no rule is most likely there for, among the rules that a rewrite satisfies. */
export const OFTEN_REPORTED: LegacyRule[] = [{ servedFor: PROTOTYPE_CALL }, { servedFor: LOOSE_TEST }];
