import fs from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { formatSarif, sarifOverflow } from '../../dist/src/report/formats/sarif.js';
import { HELD, many, NEW, OLD, project } from '../support/cli.js';
import { ROOT } from '../support/paths.js';

describe('from a subfolder', () => {
  const NAMES = ['a.js', 'with space.js', 'größe "1".js', 'web/a.js', 'packages/web/a.js'];

  test.each(['.', 'web', 'packages/web'])('git and patch take the patch in %s, both ways', (cwd) => {
    const files = Object.fromEntries(NAMES.map((name, n) => [`${cwd}/${name}`, `// ${n}\r\n${OLD.trim()}`]));
    const folder = project(files).commit();
    const before = folder.snapshot();
    const { bytes: input } = folder.run(['--write'], { cwd });
    const after = folder.snapshot();
    expect(Object.values(after).filter((text) => text.endsWith(NEW.trim()))).toHaveLength(NAMES.length);
    for (const [command, args, result] of [
      ['git', ['apply', '-R'], before],
      ['git', ['apply'], after],
      ['patch', ['-p1', '-R'], before],
      ['patch', ['-p1'], after],
    ]) {
      folder.must(command, args, { cwd, input });
      expect(folder.snapshot()).toEqual(result);
    }
  });

  test("annotations and SARIF have paths from the repository's root, and JSON from the folder", () => {
    const folder = project({ 'web/a.js': OLD, 'b.js': OLD }).commit();
    const run = (format) => folder.run(['-f', format, '.', '../b.js'], { cwd: 'web' });
    expect(run('github').stdout.match(/file=[^,]*/g)).toEqual(['file=b.js', 'file=web/a.js']);
    expect(new Set(run('sarif').stdout.match(/(?<="uri": ")[^"]*/g))).toEqual(new Set(['b.js', 'web/a.js']));
    expect(JSON.parse(run('json').stdout).files[1]).toMatchObject({
      path: 'a.js',
      diff: expect.stringMatching(/^diff --git a\/a\.js b\/a\.js\n/),
    });
    expect(run('diff').stderr).toContain('outside this folder (../b.js)');
  });
});

describe('markdown', () => {
  const markdown = (files) => project(files).run(['-f', 'markdown']).stdout;

  test('has a table, a collapsible diff per file, then held sites', () => {
    const text = markdown({ 'a.js': OLD, 'held.js': HELD });
    expect(text).toMatch(
      /\| has-own \| 1 \| 1 \| 0 \|[^]*<details>[^]*```diff\n@@[^]*<\/details>[^]*Held sites/,
    );
    expect(text).toContain('<code>held.js:1:35</code> **shadowed-object**');
  });

  test('keeps names and source as text', () => {
    const text = markdown({ '<img src=x>|`a`*.js': `/*\n\`\`\`\`\n</details>\n*/ ${OLD}` });
    expect(text).toContain('<code>&lt;img src=x&gt;&#124;&#96;a&#96;&#42;.js</code>');
    expect(text).toMatch(/\n`````diff\n[^]*\n ````\n <\/details>\n[^]*\n`````\n/);
  });

  test('fits a comment, cuts between files, and says what it left out', () => {
    const text = markdown(many(400, OLD + HELD.replace('has', 'other')));
    expect(text.length).toBeLessThanOrEqual(65_536);
    const shown = text.match(/<details>/g).length;
    expect(text.match(/<\/details>/g)).toHaveLength(shown);
    expect(text).toContain(`the diffs of ${400 - shown} files`);
    expect(text).toMatch(/the held sites of \d+ files/);
  });
});

describe('github', () => {
  test('annotates original positions, and escapes names', () => {
    const { stdout } = project({ 'a,b::50%\n.js': OLD, 'bad.js': `${OLD})`, 'held.js': HELD }).run([
      '-f',
      'github',
    ]);
    expect(stdout.split('\n')).toEqual([
      expect.stringMatching(/^::error file=bad\.js,line=2,col=1,title=hasown-codemod::syntax error/),
      '::warning file=a%2Cb%3A%3A50%25%0A.js,line=1,col=27,title=has-own::Use Object.hasOwn.',
      expect.stringMatching(/^::notice file=held\.js,line=1,col=35,title=has-own shadowed-object::/),
      '',
    ]);
  });

  test('says how many more there are than GitHub shows', () => {
    const { stdout } = project(many(13)).run(['-f', 'github']);
    expect(stdout.match(/^::warning/gm)).toHaveLength(10);
    expect(stdout).toContain('3 more warning annotations');
  });
});

describe('sarif', () => {
  test('is valid against its schema, with a rule for each result', () => {
    const folder = project({ 'a b#.js': OLD, 'bad.js': `${OLD})` });
    fs.cpSync(`${ROOT}/fixtures`, folder.at('samples'), { recursive: true });
    const log = JSON.parse(folder.run(['-f', 'sarif', '--audit', '--unsafe']).stdout);
    const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    validate(log);
    expect(validate.errors).toBeNull();
    const [{ results, tool, invocations }] = log.runs;
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
      results.map(({ ruleId }) => ruleId),
    );
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('a%20b%23.js');
    expect(invocations[0]).toMatchObject({
      executionSuccessful: true,
      toolExecutionNotifications: expect.arrayContaining([expect.objectContaining({ level: 'warning' })]),
    });
    expect(tool.driver.rules.filter((rule) => !rule.fullDescription.text || !rule.help.text)).toEqual([]);
    const regions = results.flatMap(({ locations, relatedLocations = [] }) =>
      [...locations, ...relatedLocations].map(({ physicalLocation }) => physicalLocation.region),
    );
    const isForwards = (at) => (at.endLine - at.startLine || at.endColumn - at.startColumn) > 0;
    expect(regions.filter((region) => !isForwards(region))).toEqual([]);
    const linked = results.filter(({ message }) => message.text.endsWith('[the cause](1).'));
    expect(linked).toEqual(results.filter(({ relatedLocations }) => relatedLocations?.[0].id === 1));
    expect(linked).not.toEqual([]);
  });

  const runOf = (files, ...args) => JSON.parse(project(files).run(['-f', 'sarif', ...args]).stdout).runs[0];

  test('a region covers its site', () => {
    const [{ locations }] = runOf({ 'a.js': 'use(o.hasOwnProperty(\n  k));' }).results;
    expect(locations[0].physicalLocation.region).toEqual({
      startLine: 1,
      startColumn: 5,
      endLine: 2,
      endColumn: 5,
    });
  });

  test('a fingerprint survives a move, and tells equal lines apart', () => {
    const line = `use(o.hasOwnProperty(k)); // ${'x'.repeat(100)}\n`;
    const { results } = runOf({ 'a.js': line + line, 'b.js': `// new\r\n\t${line}` });
    const [first, second, moved] = results.map(
      (result) => result.partialFingerprints.primaryLocationLineHash,
    );
    expect([second, moved]).toEqual([first.replace(/:1$/, ':2'), first]);
    expect(first).toMatch(/^[\da-f]+:1$/);
  });

  test('only a shard has a category', () => {
    expect(runOf({ 'a.js': OLD }).automationDetails).toBeUndefined();
    expect(runOf({ 'a.js': OLD }, '--shard', '2/3').automationDetails.id).toBe(
      'hasown-codemod/shard-2-of-3/',
    );
  });

  test('warns past the 5,000 results that GitHub shows', () => {
    const warningAt = (held) => sarifOverflow({ summary: { rewritten: 1, notices: 0, held } });
    expect(warningAt(4_999)).toBeUndefined();
    expect(warningAt(5_000)).toMatch(/only 5,000 of the 5001 SARIF results. Split/);
  });

  test('doubles braces, and keeps to 25,000 results, rewrites first', () => {
    const finding = (status) => ({ transform: 'has-own', status, line: 1, column: 1, message: 'Use `{}`.' });
    const findings = [...Array(25_000).fill(finding('held')), finding('rewritten')];
    const summary = { rewritten: 1, held: 25_000, notices: 0, errors: 0 };
    const [{ results, invocations }] = JSON.parse(
      formatSarif({ summary, files: [{ path: 'a.js', findings }] }),
    ).runs;
    expect(results).toHaveLength(25_000);
    expect(results[0]).toMatchObject({ level: 'warning', message: { text: 'Use `{{}}`.' } });
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('leaves out 1 result,');
  });

  test('gives a fix only where it stands alone', () => {
    const loop = 'for (const k in o) if (o.hasOwnProperty(k)) f(k);\n';
    const { results } = JSON.parse(project({ 'a.js': OLD, 'b.js': loop }).run(['-f', 'sarif']).stdout)
      .runs[0];
    const fixed = results[0].fixes[0].artifactChanges[0].replacements.reduceRight(
      (text, { deletedRegion: { startColumn, endColumn }, insertedContent }) =>
        text.slice(0, startColumn - 1) + insertedContent.text + text.slice(endColumn - 1),
      OLD,
    );
    expect(fixed).toBe(NEW);
    expect(results.slice(1).map(({ ruleId, fixes }) => [ruleId, !!fixes])).toEqual([
      ['for-in-keys', true],
      // The loop's fix removes this check.
      ['has-own', false],
    ]);
  });
});

describe('terminal', () => {
  test('highlights the changed words, and only when colour is on', () => {
    const folder = project({ 'a.js': OLD });
    expect(folder.run([], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\x1b[7mhasOwnProperty\x1b[27m');
    const { stdout, stderr } = folder.run();
    expect(stdout + stderr).not.toContain('\x1b');
  });

  test('shows escape sequences in names and source instead of obeying them', () => {
    const folder = project({ 'a\x1b[2J.js': `// \x1b]0;title\x07\n${OLD}`, 'b\x1b[2J.js': HELD });
    const { stdout, stderr } = folder.run(['-v'], { env: { FORCE_COLOR: '1' } });
    expect(stdout).toContain('// \\x1b]0;title\\x07');
    expect(stderr).toContain('b\\x1b[2J.js');
    for (const sequence of ['\x1b[2J', '\x1b]']) expect(stdout + stderr).not.toContain(sequence);
  });
});
