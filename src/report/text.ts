/* eslint-disable no-control-regex -- finding control characters is this file's job */

/** Controls other than tab and line feed, and the marks that reorder text. */
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Text that has fewer columns than this reads better unwrapped. */
const NARROWEST_TEXT = 20;

function spell(character: string): string {
  const code = character.charCodeAt(0);
  return code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
}

/** Source text that a terminal shows instead of obeying. */
export function visible(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(CONTROLS, spell);
}

/** A name or a message, visible and on one line. */
export function oneLine(text: string): string {
  return withoutRunnerCommands(text.replace(CONTROLS, spell).replace(/[\t\n]/g, spell));
}

/** A path as git writes it in a patch. */
export function gitQuoted(path: string): string {
  const special = /["\\\x00-\x1f\x7f]/g;
  const escape = (character: string): string =>
    /["\\]/.test(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return special.test(path) ? `"${path.replace(special, escape)}"` : path;
}

/** What a command printed, as lines that neither a terminal nor a CI runner takes for commands. */
export function quotedLines(output: string): string[] {
  return output
    ? withoutRunnerCommands(visible(output))
        .split('\n')
        .map((line) => `  | ${line}`)
    : [];
}

/** GitHub Actions and Azure Pipelines obey `##[name]` and `##vso[name]` anywhere in a line of a log. */
function withoutRunnerCommands(text: string): string {
  return text.replace(/##(?=(?:vso)?\[)/gi, '## ');
}

/** An argument as the platform's shell must be given it. */
function shellQuoted(argument: string, platform: NodeJS.Platform): string {
  if (platform === 'win32')
    return /^[\w+:.\\/-]+$/.test(argument) ? argument : `"${argument.replaceAll('"', '""')}"`;
  return /^[\w@%+=:,./-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;
}

export function shellWords(words: readonly string[], platform = process.platform): string {
  return words.map((word) => shellQuoted(word, platform)).join(' ');
}

/** Breaks a line between words. The new lines start where its first word does. */
export function wrapped(line: string, width: number): string {
  const indent = /^ */.exec(line)![0];
  const room = width - indent.length;
  if (line.length <= width || room < NARROWEST_TEXT) return line;
  const parts = line.trim().match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g'))!;
  return parts.map((part) => indent + part).join('\n');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few names, and a count of the rest. */
export function listed(names: readonly string[], most = 3): string {
  if (names.length <= most + 1) return names.join(', ');
  return `${names.slice(0, most).join(', ')} and ${names.length - most} more`;
}
