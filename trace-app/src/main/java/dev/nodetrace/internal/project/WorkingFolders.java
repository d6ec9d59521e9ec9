package dev.nodetrace.internal.project;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/**
 * The folders in which the program may be started. The analysis knows only the first, so its paths
 * are moved to the others here.
 */
public final class WorkingFolders {
  private final String cwd;
  private final List<String> further;

  @Inject
  WorkingFolders(ProjectPaths paths, TraceSettings settings) {
    this.cwd = paths.cwd();
    this.further = settings.get(Setting.FURTHER_CWDS);
  }

  public List<String> all() {
    List<String> folders = new ArrayList<>(List.of(cwd));
    folders.addAll(further);
    return folders;
  }

  /** What a path or a pattern would be, had the program been started in this folder. */
  public String moved(String path, String folder) {
    return folder.equals(cwd) || !path.startsWith("/")
        ? path
        : PosixPaths.resolve(folder, PosixPaths.relative(cwd, path));
  }

  /**
   * The reference as it would be from each further folder. A package's paths into packages stay
   * where they are.
   */
  public List<Reference> elsewhere(Reference reference, String file) {
    String target = reference.target();
    if (further.isEmpty()
        || !target.startsWith("/")
        || (!PackagePaths.folderOf(file).isEmpty()
            && PosixPaths.isWithin(target, PackagePaths.folderOf(file)))) {
      return List.of();
    }
    return further.stream()
        .map(
            folder ->
                new Reference(
                    reference.use(),
                    moved(target, folder),
                    reference.anchor(),
                    Certainty.POSSIBLE,
                    reference.line(),
                    reference.column()))
        .toList();
  }
}
