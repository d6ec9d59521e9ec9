import type { Job } from './node-file-trace.js';

/** The files that a specifier means, or `node:NAME` for a builtin. Rejects with a NotFoundError if there is none. */
export default function resolveDependency(
  specifier: string,
  parent: string,
  job?: Job,
  cjsResolve?: boolean,
): Promise<string | string[]>;

export declare class NotFoundError extends Error {
  constructor(specifier: string, parent: string);
  code: string;
}
