package dev.nodetrace.resolver.internal;

/** The files that Yarn writes into the root of a Plug'n'Play project. */
public final class PnpFiles {
  /** Makes {@code require} use the manifest, and usually holds it too. */
  public static final String SCRIPT = ".pnp.cjs";

  /** Holds the manifest under {@code pnpEnableInlining: false}. */
  public static final String DATA = ".pnp.data.json";

  /** Makes {@code import} use the manifest. */
  public static final String LOADER = ".pnp.loader.mjs";

  private PnpFiles() {}
}
