import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { ancestorsOf, isFile, isInside, relativePath } from '../../base/paths.js';
import { repositoryOf } from '../../config/repository.js';

interface Layer {
  folder: string;
  rules: Ignore;
}

/** Which entries of one folder a walk leaves out. */
export interface IgnoreRules {
  enter(folder: string): IgnoreRules;
  ignores(file: string, isFolder: boolean): boolean;
  /** For a node_modules folder: whether git tracks files in it. */
  isTracked(folder: string): boolean;
}

/** The `.gitignore` rules in force in one folder. It needs no git. */
export class GitIgnore implements IgnoreRules {
  /** Innermost first. */
  private constructor(private readonly layers: readonly Layer[]) {}

  /** The rules that a walk starting at `folder` inherits. A folder that was asked for is walked even if ignored. */
  static above(folder: string, cwd: string): GitIgnore {
    const ancestors = [...ancestorsOf(folder)];
    const top = repositoryOf(folder) ?? (isInside(cwd, folder) ? cwd : folder);
    let rules = new GitIgnore([]).withFile(top, '.git/info/exclude');
    for (const ancestor of ancestors.slice(1, ancestors.indexOf(top) + 1).reverse())
      rules = rules.enter(ancestor);
    return rules;
  }

  /** The rules inside a folder that the walk goes into. */
  enter(folder: string): GitIgnore {
    // The walk enters this folder although an outer rule ignores it. That rule is cancelled, or it would hide every file inside.
    const layers = this.layers.map((layer) => {
      const relative = relativePath(layer.folder, folder);
      if (!relative || !layer.rules.ignores(`${relative}/`)) return layer;
      return {
        ...layer,
        rules: newRules()
          .add(layer.rules)
          .add(`!/${relative.replace(/[\\*?[\]]/g, '\\$&')}/`),
      };
    });
    return new GitIgnore(layers).withFile(folder, '.gitignore');
  }

  ignores(file: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this.layers) {
      const { ignored, unignored } = rules.test(relativePath(folder, file) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  isTracked(): boolean {
    return false;
  }

  private withFile(folder: string, name: string): GitIgnore {
    const file = path.join(folder, name);
    const text = isFile(file) ? fs.readFileSync(file, 'utf8') : '';
    return /^[^#\s]/m.test(text)
      ? new GitIgnore([{ folder, rules: newRules().add(text) }, ...this.layers])
      : this;
  }
}

function newRules(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
