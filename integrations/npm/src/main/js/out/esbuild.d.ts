import type { Plugin } from 'esbuild';
import type { TraceOptions } from './pack.js';

/** Keeps out of the bundle what would break in it, and copies that beside it, with the files that the program reads. */
declare function nodetrace(options?: TraceOptions): Plugin;
declare namespace nodetrace {
  export { nodetrace };
}
export = nodetrace;
