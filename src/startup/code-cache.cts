import buffer = require('node:buffer');
import fs = require('node:fs');
import Module = require('node:module');
import path = require('node:path');
import vm = require('node:vm');

// Compiling TypeScript's 9 MB takes each thread longer than a small run's real work, so the build keeps V8's
// bytecode for it. Another Node, or other V8 flags, reject that and compile as usual.

const common = Module.createRequire(require.resolve('ts-morph')).resolve('@ts-morph/common');
const compilerFile = path.join(path.dirname(common), 'typescript.js');
let script: vm.Script | undefined;

/** V8 matches bytecode to its source by length alone, so the name carries the version. */
function cacheFile(): string {
  const manifest = fs.readFileSync(path.join(path.dirname(common), '../package.json'), 'utf8');
  return path.join(__dirname, `typescript-${(JSON.parse(manifest) as { version: string }).version}.cache`);
}

/** Read in place, since each further copy of so much text costs 20 ms. */
function wrappedSource(): string {
  const [head, tail] = Module.wrap('\0').split('\0') as [string, string];
  const { size } = fs.statSync(compilerFile);
  const bytes = Buffer.allocUnsafe(head.length + size + tail.length);
  const descriptor = fs.openSync(compilerFile, 'r');
  const count = fs.readSync(descriptor, bytes, bytes.write(head), size, 0);
  fs.closeSync(descriptor);
  if (count < size) return Module.wrap(fs.readFileSync(compilerFile, 'utf8'));
  bytes.write(tail, head.length + size);
  return bytes.toString(buffer.isAscii(bytes) ? 'latin1' : 'utf8');
}

/** Loads the compiler where ts-morph's own `require` will find it. */
function preload(): void {
  if (require.cache[compilerFile] || !fs.existsSync(compilerFile)) return;
  const cache = cacheFile();
  script = new vm.Script(wrappedSource(), {
    filename: compilerFile,
    cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined,
  });
  const loaded = Object.assign(new Module(compilerFile), { filename: compilerFile, loaded: true });
  const run = script.runInThisContext() as (...wrapperArguments: unknown[]) => void;
  run(loaded.exports, Module.createRequire(compilerFile), loaded, compilerFile, path.dirname(compilerFile));
  require.cache[compilerFile] = loaded;
}

/** Keeps the bytecode of every function that has run so far. */
function save(): void {
  if (script) fs.writeFileSync(cacheFile(), script.createCachedData());
}

export = { preload, save };
