/** Options for a trace. Each means what its flag does, and adds to nodetrace.json or wins over it. */
export interface TraceOptions {
  base?: string;
  workspace?: boolean;
  processCwd?: string;
  config?: string;
  conditions?: string[];
  nodeVersion?: number | string;
  platform?: string;
  env?: Record<string, string>;
  paths?: Record<string, string>;
  tsconfig?: string | false;
  ignore?: string[];
  include?: string[];
  asset?: string[];
  keep?: 'safe' | 'lean' | 'production';
  preload?: string[];
  external?: string[];
  pin?: string[];
  sourceMaps?: boolean;
  licenses?: boolean;
  accept?: { code: string; file: string; reason?: string }[];
  cache?: string;
  /** Any warning fails the build. */
  strict?: boolean;
}

export interface PackOptions extends TraceOptions {
  /** The folder that paths start at. By default the current one. */
  cwd?: string;
  /** By default what nodetrace.json or package.json names. */
  entries?: string[];
  start?: string | string[];
  /** Takes only these of the functions in nodetrace.json. */
  function?: string | string[];
  out?: string;
  zip?: string;
  force?: boolean;
  links?: boolean;
  bundle?: boolean;
  sbom?: boolean;
  /** Prints neither the summary nor the warnings on stderr. */
  quiet?: boolean;
  signal?: AbortSignal;
}

export interface Output {
  function: string | null;
  /** From `cwd`. */
  path: string;
  /** Paths in the output. */
  entries: string[];
  files: number;
  bytes: number;
  ownBytes: number;
  /** That of a zip. A folder has none. */
  sha256: string | null;
  changed: boolean;
  packages: { name: string; version: string | null; license: string | null; bytes: number }[];
}

export interface Manifest {
  version: 1;
  outputs: Output[];
}

/** Does what `nodetrace build` does. If that fails, the error's message is what it would print. */
export function pack(options?: PackOptions): Promise<Manifest>;
