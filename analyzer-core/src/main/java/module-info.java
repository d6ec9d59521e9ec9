/** Finds what a source refers to. It has no public API, and serves only the tracer. */
@SuppressWarnings("module") // The tracer's module is built after this one.
module dev.nodetrace.analyzer {
  requires static org.jspecify;

  exports dev.nodetrace.analyzer.internal to
      dev.nodetrace;
  exports dev.nodetrace.analyzer.internal.api to
      dev.nodetrace;
  exports dev.nodetrace.analyzer.internal.binary to
      dev.nodetrace;
  exports dev.nodetrace.analyzer.internal.guesses to
      dev.nodetrace;
  exports dev.nodetrace.analyzer.internal.model to
      dev.nodetrace;
  exports dev.nodetrace.analyzer.internal.shell to
      dev.nodetrace;
  exports dev.nodetrace.analyzer.internal.syntax to
      dev.nodetrace;
}
