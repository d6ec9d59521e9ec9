package dev.nodetrace.deploy;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.PackedPackages;
import dev.nodetrace.deploy.internal.RealLocation;
import dev.nodetrace.deploy.internal.Sbom;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.bundle.Bundle;
import dev.nodetrace.deploy.internal.bundle.Bundler;
import dev.nodetrace.deploy.internal.layout.Layout;
import dev.nodetrace.deploy.internal.layout.ListedLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies traced files to a folder or a zip archive that runs wherever it is moved. Immutable.
 *
 * <p>Output appears whole or not at all, and stays untouched if nothing has changed. Nothing is
 * written outside it but a temporary folder beside it. Contents are read through the trace's hooks,
 * except those of files above 64 MiB that are really there, which are streamed.
 */
public final class Deployment {
  private final TraceResult trace;
  private final boolean force;

  private final boolean keepsLinks;
  private final boolean hasSbom;
  private final IntConsumer progress;

  /** Made on first use. Threads that race for it make the same one. */
  private volatile @Nullable Layout layout;

  private Deployment(
      TraceResult trace, boolean force, boolean keepsLinks, boolean hasSbom, IntConsumer progress) {
    this.hasSbom = hasSbom;
    this.trace = trace;
    this.force = force;
    this.keepsLinks = keepsLinks;
    this.progress = progress;
  }

  /**
   * What was written.
   *
   * @param files how many files and links
   * @param bytes the size of the files, before compression
   * @param skippedLinks links that were left out because they lead nowhere or out of the base
   */
  public record Summary(int files, long bytes, List<String> skippedLinks) {
    /** Copies the list. */
    public Summary {
      skippedLinks = List.copyOf(skippedLinks);
    }
  }

  /** A deployment of every listed file. */
  public static Deployment of(TraceResult trace) {
    return new Deployment(Objects.requireNonNull(trace), false, true, false, written -> {});
  }

  /**
   * Whether to replace output that no earlier deployment made, or that has {@link #editedFiles}.
   * Output that is or holds a traced file, the base or a {@code .git} is never replaced.
   */
  public Deployment force(boolean replaceAnything) {
    return new Deployment(trace, replaceAnything, keepsLinks, hasSbom, progress);
  }

  /**
   * Whether the output may hold symbolic links, as it may by default. Without them, linked packages
   * go into a plain node_modules, and writing fails if some import would then resolve otherwise.
   */
  public Deployment links(boolean keep) {
    return new Deployment(trace, force, keep, hasSbom, progress);
  }

  /** Whether the output also gets {@code sbom.cdx.json}, which lists its packages as CycloneDX. */
  public Deployment sbom(boolean add) {
    return new Deployment(trace, force, keepsLinks, add, progress);
  }

  /** Is told, on the writing thread, how many files have been written so far. */
  public Deployment progress(IntConsumer filesSoFar) {
    Deployment watched =
        new Deployment(trace, force, keepsLinks, hasSbom, Objects.requireNonNull(filesSoFar));
    watched.layout = layout;
    return watched;
  }

  /** Where the entries of the trace are in the output. */
  public List<String> entries() throws IOException {
    Layout places = layout();
    return trace.entries().stream()
        .map(entry -> places.placeOfEntry("/" + entry).substring(1))
        .toList();
  }

  /** The symbolic links in the output. */
  public List<String> linkList() throws IOException {
    return List.copyOf(contents().links().keySet());
  }

  /**
   * The files that someone has added to an earlier folder or archive, or changed in it. Writing
   * there would lose them, so it takes {@link #force}. The name {@code *} stands for an edit of an
   * archive that cannot be traced to one entry.
   *
   * @throws IOException if the output cannot be read, or may not be replaced even by force
   */
  public List<String> editedFiles(Path output) throws IOException {
    Replacement replacement = new Replacement(trace, contents(), RealLocation.of(output));
    replacement.refuseProtected();
    return replacement.editedFiles();
  }

  /**
   * Writes a folder, with modes kept and links made relative. It also gets a small file named
   * {@code .nodetrace-build}, by which a later deployment knows whether the folder is as it was
   * written.
   *
   * @throws IOException if the folder may not be replaced or cannot be written; it is as it was
   */
  public Summary writeFolder(Path folder) throws IOException {
    return write(folder, new FolderFormat());
  }

  /**
   * Writes a zip archive with no enclosing folder. The same files give the same bytes: times are
   * fixed, and each file's mode is 644, or 755 if it is executable. Folders keep their modes.
   *
   * @throws IOException if the file may not be replaced or cannot be written; it is as it was
   */
  public Summary writeZip(Path zip) throws IOException {
    return write(zip, new ZipFormat(TraceDetails.concurrencyOf(trace)));
  }

  private Summary write(Path output, OutputFormat format) throws IOException {
    Contents contents = contents();
    Path target = RealLocation.of(output);
    Replacement replacement = new Replacement(trace, contents, target);
    replacement.refuseProtected();
    try (Staging staging = Staging.beside(target)) {
      if (!force) {
        replacement.refuseForeign(format);
      }
      long bytes;
      try {
        bytes = format.write(contents, staging.draft());
      } catch (IOException fault) {
        throw Contents.explained(fault, target);
      }
      FolderModes.keepThatOfRoot(target, staging.draft());
      if (!SameOutput.is(staging.draft(), target)) {
        // These come last, since a program that runs in the output may write at any time.
        replacement.refuseProtected();
        if (!force) {
          replacement.refuseEdited();
        }
        staging.commit();
      }
      return new Summary(
          contents.files().size() + contents.links().size(), bytes, layout().skippedLinks);
    }
  }

  private Contents contents() throws IOException {
    return new Contents(trace, layout(), progress);
  }

  private Layout layout() throws IOException {
    Layout made = layout;
    if (made == null) {
      TraceResult packed = Bundler.bundleIfWanted(trace, keepsLinks);
      if (packed instanceof Bundle bundle) {
        made = bundle.layout;
      } else {
        made = ListedLayout.of(trace, keepsLinks);
      }
      if (hasSbom) {
        made.addGenerated("/" + Sbom.NAME, Sbom.of(packed, PackedPackages.of(packed)));
      }
      layout = made;
    }
    return made;
  }
}
