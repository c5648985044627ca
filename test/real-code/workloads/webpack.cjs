// Bundles a real library with split chunks, and prints the output. Webpack copies its runtime's source text into
// a bundle only for hot reloading, which is off.
const crypto = require('node:crypto');
const MemoryFs = require('memory-fs');

// OpenSSL 3 has no MD4, which this version of webpack names in places that no option reaches.
const { createHash } = crypto;
crypto.createHash = (name) => createHash(name === 'md4' ? 'md5' : name);
const webpack = require('webpack');

const compiler = webpack({
  mode: 'production',
  context: __dirname,
  entry: { a: 'ajv', b: ['ajv', 'esutils'], c: 'acorn' },
  output: { path: '/out', filename: '[name].[chunkhash].js' },
  optimization: { minimize: false, splitChunks: { chunks: 'all', minSize: 0 } },
  plugins: [new webpack.DefinePlugin({ FLAGS: { a: 1 } }), new webpack.EnvironmentPlugin({ MODE: 'x' })],
});
const disk = (compiler.outputFileSystem = new MemoryFs());
compiler.run((error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
  for (const name of disk.readdirSync('/out').sort())
    console.log(name, disk.readFileSync(`/out/${name}`, 'utf8'));
});
