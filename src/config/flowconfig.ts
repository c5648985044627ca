import { readText } from './config-file.js';
import { firstFileIn } from './repository.js';

export interface FlowConfig {
  file: string;
  /** Whether files are checked without a `@flow` comment too. */
  checksAll: boolean;
  version?: string;
}

export function flowConfigAt(folder: string): FlowConfig | undefined {
  const file = firstFileIn(folder, ['.flowconfig']);
  if (!file) return undefined;
  const text = readText(file);
  const version = /^\[version\]\s*[\^~>=]*(\d[\d.]*)/m.exec(text)?.[1];
  return { file, checksAll: /^all\s*=\s*true/m.test(text), version };
}
