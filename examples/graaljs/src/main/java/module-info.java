/** The example runs on the module path. Without this file it would use the class path. */
module example {
  requires dev.nodetrace.graaljs;
}
