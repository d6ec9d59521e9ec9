package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.PackedPackages;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** What {@code build --json} prints for a deploy step. docs/reference/json.md has the format. */
public final class BuildManifest {
  static final int VERSION = 1;

  private final List<String> outputs = new ArrayList<>();

  /**
   * The fields of one output, apart from whether it has changed, on one line.
   *
   * @param shown the output's path from the current folder
   */
  public static String fieldsOf(
      String function,
      Path output,
      String shown,
      List<String> entries,
      Deployment.Summary written,
      PackedPackages packed)
      throws IOException {
    StringJoiner packages = new StringJoiner(",", "[", "]");
    for (TraceResult.Package one : packed.all()) {
      packages.add(
          ("{\"name\":" + JsonText.quote(one.name()))
              + (",\"version\":" + JsonText.quotedOrNull(one.version()))
              + (",\"license\":" + JsonText.quotedOrNull(one.license()))
              + (",\"bytes\":" + packed.bytesOf(one) + "}"));
    }
    return ("\"function\":" + JsonText.quotedOrNull(function))
        + (",\"path\":" + JsonText.quote(shown.replace(output.getFileSystem().getSeparator(), "/")))
        + (",\"entries\":" + JsonText.array(entries))
        + (",\"files\":" + written.files())
        + (",\"bytes\":" + written.bytes())
        + (",\"ownBytes\":" + packed.ownBytes())
        + (",\"sha256\":"
            + JsonText.quotedOrNull(Files.isRegularFile(output) ? sha256Of(output) : ""))
        + (",\"packages\":" + packages);
  }

  public void add(String fields, boolean isChanged) {
    outputs.add("{\"changed\":" + isChanged + "," + fields + "}");
  }

  public String text() {
    return "{\"version\":" + VERSION + ",\"outputs\":[\n" + String.join(",\n", outputs) + "]}";
  }

  private static String sha256Of(Path file) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
