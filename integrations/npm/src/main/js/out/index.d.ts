export * from './types.js';
export * from './pack.js';
export { nodeFileTrace } from './node-file-trace.js';
export { default as resolve } from './resolve-dependency.js';
