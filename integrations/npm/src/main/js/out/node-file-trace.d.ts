import type { NodeFileTraceOptions, NodeFileTraceReasonType, NodeFileTraceResult, Stats } from './types.js';

/** Lists the files that the entries need at run time. Relative entries start at the working directory. */
export declare function nodeFileTrace(files: string[], options?: NodeFileTraceOptions): Promise<NodeFileTraceResult>;

/** What a hook can use of the trace that calls it. */
export declare class Job {
  constructor(options: NodeFileTraceOptions);
  base: string;
  cwd: string;
  conditions: string[];
  exportsOnly: boolean;
  paths: Record<string, string>;
  ts: boolean;
  readFile(path: string): Promise<Buffer | string | null>;
  stat(path: string): Promise<Stats | null>;
  readlink(path: string): Promise<string | null>;
  resolve(id: string, parent: string, job: Job, cjsResolve: boolean): Promise<string | string[]>;
  isFile(path: string): Promise<boolean>;
  isDir(path: string): Promise<boolean>;
  /** Follows the links in a path, and lists them. */
  realpath(path: string, parent?: string): Promise<string>;
  /** Lists a file, without following it. */
  emitFile(path: string, type: NodeFileTraceReasonType, parent?: string): Promise<boolean>;
  /** The nearest folder above a file that has a package.json. */
  getPjsonBoundary(path: string): Promise<string | undefined>;
}
