import { babelConfigFinder } from './babel.js';
import { Dependencies } from './dependencies.js';
import { EslintConfigs, eslintConfigsOf } from './eslint/configs.js';
import { flowChecksAllAt } from './flowconfig.js';
import type { FoundConfig } from './literals/read-value.js';
import { Packages } from './packages.js';
import { firstFileIn, searchUpwards } from './repository.js';
import { TsConfigs } from './typescript/tsconfig.js';

/** The configs that the files of one run share. Each is read once, when first asked for. */
export class Configs {
  readonly packages: Packages;
  readonly dependencies: Dependencies;
  readonly eslint: EslintConfigs;
  readonly tsConfigs: TsConfigs;
  readonly babel: (folder: string) => FoundConfig[];
  /** What each .flowconfig above a folder says, nearest first. */
  readonly flowChecksAll = searchUpwards(flowChecksAllAt);
  readonly pnpLoaders = searchUpwards((folder) => firstFileIn(folder, ['.pnp.cjs', '.pnp.js']));

  constructor(readonly cwd: string) {
    this.packages = new Packages(cwd);
    this.dependencies = new Dependencies(this.packages);
    this.eslint = eslintConfigsOf(this.packages);
    this.tsConfigs = new TsConfigs(cwd, this.packages);
    this.babel = babelConfigFinder(this.packages);
  }
}
