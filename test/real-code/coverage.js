import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** How many new lines of a migrated package ran, by V8's coverage. A line that only moved sideways is not new. */
export function changedLinesRun(originalFolder, migratedFolder, coverageFolder) {
  const scripts = fs
    .readdirSync(coverageFolder)
    .flatMap((name) => JSON.parse(fs.readFileSync(path.join(coverageFolder, name), 'utf8')).result)
    .filter(({ url }) => url.startsWith('file:') && fileURLToPath(url).startsWith(migratedFolder + path.sep));
  const reached = new Set();
  for (const { url, functions } of scripts) {
    const name = path.relative(migratedFolder, fileURLToPath(url));
    const [before, after] = [originalFolder, migratedFolder].map((folder) =>
      fs.readFileSync(path.join(folder, name), 'utf8'),
    );
    const oldLines = new Set(before.split('\n').map((line) => line.trim()));
    // Ranges are listed from the outside in, so the last one around an offset has its count.
    const ranges = functions.flatMap((entry) => entry.ranges);
    for (const { 0: line, index } of after.matchAll(/\S.*/g)) {
      if (oldLines.has(line.trim())) continue;
      const range = ranges.findLast(
        ({ startOffset, endOffset }) => startOffset <= index && index < endOffset,
      );
      if (range?.count) reached.add(`${name}:${index}`);
    }
  }
  return reached.size;
}
