package dev.nodetrace.maven;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/** Copies the files that a Node program needs to a folder, or packs them in a zip archive. */
@Mojo(name = "build", defaultPhase = LifecyclePhase.PREPARE_PACKAGE, threadSafe = true)
public final class BuildMojo extends TraceMojo {
  @Parameter(defaultValue = "${project.build.directory}", readonly = true, required = true)
  @SuppressWarnings("NullAway.Init") // Maven sets it.
  private File buildDirectory;

  /** The folder to write. Without this and zip, it is nodetrace in the build directory. */
  @Parameter(property = "nodetrace.out")
  private @Nullable String out;

  /**
   * The zip archive to write. For the functions of nodetrace.json, it is the folder of their
   * archives.
   */
  @Parameter(property = "nodetrace.zip")
  private @Nullable String zip;

  /** Whether the output may have symbolic links. If not, it gets a plain node_modules. */
  @Parameter(property = "nodetrace.links")
  private @Nullable Boolean links;

  /** Whether each output also gets sbom.cdx.json, which lists its packages as CycloneDX. */
  @Parameter(property = "nodetrace.sbom")
  private @Nullable Boolean sbom;

  /** Whether to replace output that no build made, or in which a file was added or changed. */
  @Parameter(property = "nodetrace.force")
  private boolean force;

  /** Whether to attach each zip archive to the project, so that install and deploy carry it. */
  @Parameter(property = "nodetrace.attach", defaultValue = "true")
  private boolean attach;

  /**
   * The classifier of the attached archive. The default is its file's name without .zip. For the
   * archives of functions, it goes before each name, as in lambda-orders.
   */
  @Parameter(property = "nodetrace.classifier")
  private @Nullable String classifier;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  @SuppressWarnings("NullAway.Init") // Maven sets it.
  private MavenProject project;

  @Inject
  @SuppressWarnings("NullAway.Init") // Maven sets it.
  private MavenProjectHelper artifacts;

  public BuildMojo() {
    super("build");
  }

  @Override
  void addOwn(Flags flags) {
    flags.path(
        "out", out == null && zip == null ? new File(buildDirectory, "nodetrace").getPath() : out);
    flags.path("zip", zip);
    flags.toggle("links", links);
    flags.toggle("sbom", sbom);
    flags.flag("force", force);
  }

  @Override
  void passOn(List<Path> outputs) {
    for (Path output : outputs) {
      if (attach && Files.isRegularFile(output)) {
        artifacts.attachArtifact(project, "zip", classifierOf(output), output.toFile());
      }
    }
  }

  private String classifierOf(Path archive) {
    String name = archive.getFileName().toString().replaceFirst("\\.zip$", "");
    if (classifier == null) {
      return name;
    }
    boolean isOfFunction = zip != null && Files.isDirectory(moduleFolder().resolve(zip));
    return isOfFunction ? classifier + "-" + name : classifier;
  }
}
