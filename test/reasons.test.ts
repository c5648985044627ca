import { expect, test } from 'vitest';
import { ALLOWABLE, DIFFERENCES, HOLDS, NOTICES } from '../dist/transforms/reasons.js';
import { Folder, project } from './support/cli.js';
import { ROOT } from './support/paths.js';

// Each entry of the page is a small project. A block's first comment may name its file, and an `sh` block gives the flags.
const entries = new Folder(ROOT)
  .read('docs/reasons.md')
  .split(/^### /m)
  .slice(1)
  .map((text) => {
    const blocks = [...text.matchAll(/^```(\w+)\n(?:\/\/ (\S+\.\w+)\n)?([^]*?)^```/gm)];
    const command = blocks.find(([, language]) => language === 'sh')?.[3] ?? '';
    const files = blocks
      .filter(([, language]) => language !== 'sh')
      .map(([, language, name = `example.${language}`, code]) => [name, code]);
    const args = [...command.matchAll(/'(.*?)'|\S+/g)].slice(2).map(([word, quoted]) => quoted ?? word);
    return { code: text.split('\n')[0], text, files: Object.fromEntries(files), args };
  });

test('the page has one entry for each reason code', () => {
  const codes = Object.keys({ ...HOLDS, ...DIFFERENCES, ...NOTICES });
  expect(entries.map(({ code }) => code).sort()).toEqual(codes.sort());
});

test('an entry names --allow if, and only if, that takes its code', () => {
  const saySo = entries.filter(({ code, text }) => text.includes(`--allow ${code}`));
  expect(saySo.map(({ code }) => code).sort()).toEqual(ALLOWABLE);
});

test.each(entries)('the example of $code gives that code', async ({ code, files, args }) => {
  const report = await project(files).report(code in NOTICES ? ['--audit'] : args);
  expect(report.files.flatMap(({ findings }) => findings.map(({ reason }) => reason))).toContain(code);
});
