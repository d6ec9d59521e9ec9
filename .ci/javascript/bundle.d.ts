// What of-module.mjs or of-common-js.cjs gives the other helpers, once they all lie in one bundle.
declare function __nodetrace_url(way: string): string;
declare function __nodetrace_require(way: string): NodeJS.Require;
