// Node scans a CommonJS module for its export names when ESM imports it, which costs 0.1 s for ts-morph.
// Required from here, only these few lines are scanned.
import morph = require('ts-morph');

export import ts = morph.ts;
export import Project = morph.Project;

// Each of the compiler's exports is a getter, and a run reads them millions of times. A copy has plain values.
Object.assign(exports as object, { ts: { ...morph.ts } });
