import path from 'node:path';
import { relativePath } from '../base/paths.js';
import { repositoryOf } from '../config/repository.js';
import type { Report } from './model.js';

/** The way from the repository's root to a folder, such as `web/`. Empty at the root, and outside a repository. */
export function prefixOf(folder: string): string {
  const relative = relativePath(repositoryOf(folder) ?? folder, folder);
  return relative && `${relative}/`;
}

/** GitHub places a finding by its path from the repository's root. */
export function withRootPaths(report: Report, prefix: string): Report {
  const fromRoot = <T extends { path: string }>(item: T): T => ({
    ...item,
    path: path.posix.join(prefix, item.path),
  });
  return {
    ...report,
    files: report.files.map((file) => ({
      ...fromRoot(file),
      findings: file.findings.map((finding) => ({
        ...finding,
        cause: finding.cause && fromRoot(finding.cause),
      })),
    })),
  };
}
