package dev.nodetrace.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Builds sample projects with each Maven that the profile "packages" names. */
@Tag("packages")
@ParameterizedClass(name = "{0}")
@MethodSource("mavens")
class MavenRunsIT {
  private record Run(int status, String log) {
    String passed() {
      assertThat(status).as(log).isZero();
      return log;
    }

    String failed() {
      assertThat(status).as(log).isEqualTo(1);
      return log;
    }
  }

  @Parameter String mavenHome;
  @TempDir Path scratch;
  private Folder project;

  static Stream<String> mavens() {
    return Stream.of(System.getProperty("samples.mavens").split(File.pathSeparator, -1));
  }

  @BeforeEach
  void makeProject() throws IOException {
    project = new Folder(scratch.toRealPath().resolve("a project"));
  }

  @Test
  void theManualsPomPacksAFunctionThatRunsWithoutItsProject() throws Exception {
    Matcher manual =
        Pattern.compile("(?s)```xml\n(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/maven-plugin.md")));
    assertThat(manual.find()).isTrue();
    project
        .file("pom.xml", pom("function", "", manual.group(1)))
        .file(
            "src/main/js/index.js",
            """
            const template = require('fs').readFileSync(__dirname + '/greeting.txt', 'utf8');
            exports.handler = (name) => require('shout')(template + name);
            if (process.env.NODE_ENV !== 'production') require('./debug');
            exports.upload = () => require('@aws-sdk/client-s3');
            """)
        .file("src/main/js/greeting.txt", "hello, ")
        .file("src/main/js/debug.js", "")
        .file("src/main/js/node_modules/shout/index.js", "module.exports = (s) => s.toUpperCase();")
        .file("src/main/js/node_modules/shout/README.md", "");

    assertThat(maven("verify").passed())
        .contains("[INFO] function: Wrote 3 files", " bytes total")
        .doesNotContain("[WARNING]");

    assertThat(project.packed("target/function.zip"))
        .containsExactly("greeting.txt", "index.js", "node_modules/shout/index.js");
    Path host = Files.createDirectory(scratch.resolve("host"));
    String jar = Path.of(System.getProperty("java.home"), "bin", "jar").toString();
    run(host, List.of(jar, "xf", project.path("target/function.zip").toString())).passed();
    String call = "process.env.NODE_ENV = 'production'; require('./index.js').handler('Maven')";
    assertThat(run(host, List.of("node", "-p", call)).passed())
        .isEqualToIgnoringNewLines("HELLO, MAVEN");
  }

  @Test
  void aParallelBuildGivesEachModuleItsOwnFiles() throws Exception {
    List<String> names = List.of("de", "en", "fr", "it");
    StringBuilder modules = new StringBuilder();
    for (String name : names) {
      modules.append("<module>").append(name).append("</module>");
      Folder module =
          new Folder(project.path(name))
              .file(
                  "pom.xml",
                  pom(
                      name,
                      "",
                      plugin(
                          """
                  <env><LANGUAGE>${project.artifactId}</LANGUAGE><EMPTY/></env>
                  <cache>../cache</cache>
                  <out>target/function</out>
                  """)))
              .file("nodetrace.json", "{\"entries\": [\"main.js\"], \"hooks\": \"hooks.js\"}")
              .file(
                  "hooks.js",
                  "exports.resolve = (id, from, next) => next(id.replace(/^~/, '.'), from);")
              .file(
                  "main.js",
                  "require('~/lang/' + process.env.LANGUAGE + process.env.EMPTY);\nrequire('gone');");
      for (String language : names) {
        module.file("lang/" + language + ".js", "");
      }
    }
    project.file("pom.xml", pom("all", "<modules>" + modules + "</modules>", ""));

    String log = maven("-T4", "verify").passed();

    assertThat(log).contains("MultiThreadedBuilder").doesNotContainPattern("(?i)thread-?safe");
    for (String name : names) {
      assertThat(project.packed(name + "/target/function"))
          .containsExactly("lang/" + name + ".js", "main.js");
      assertThat(log).contains("[WARNING] " + project.path(name + "/main.js") + ":2:9: ");
    }
    assertThat(project.path("cache")).isNotEmptyDirectory();
  }

  @Test
  void aSizeOverTheLimitFailsTheBuild() throws Exception {
    project
        .file("pom.xml", pom("large", "", plugin("")))
        .file("a.js", ";".repeat(1000))
        .file("b.js", ";".repeat(500));

    String log =
        maven("nodetrace:size", "-Dnodetrace.entries=a.js,b.js", "-Dnodetrace.limit=1kB").failed();

    assertThat(log)
        .contains("[INFO] large: 1500 bytes total")
        .containsPattern("\\[ERROR].*1500 bytes is 500 B over the limit of 1kB");
  }

  @Test
  void strictFailsOnAWarningUnlessAPropertyOverrulesTheFile() throws Exception {
    project
        .file("pom.xml", pom("strict", "", plugin("")))
        .file("nodetrace.json", "{\"entries\": [\"main.js\"], \"strict\": true}")
        .file("main.js", "\nconst gone = require('gone');");

    assertThat(maven("package").failed())
        .contains("[WARNING] " + project.path("main.js") + ":2:22: warning UNRESOLVED_MODULE")
        .containsPattern("\\[ERROR].*--strict met 1 warning");
    assertThat(project.path("target")).doesNotExist();

    maven("package", "-Dnodetrace.strict=false").passed();
    assertThat(project.packed("target/nodetrace")).containsExactly("main.js");
  }

  @Test
  void mavenReadsEachKindOfParameter() throws Exception {
    project
        .file(
            "pom.xml",
            pom(
                "kinds",
                "",
                plugin(
                    """
            <entries><entry>*.js</entry></entries>
            <nodeVersion>22</nodeVersion>
            <depth>5</depth>
            <conditions><name>node</name><name>edge</name></conditions>
            <links>false</links>
            <tsconfig>false</tsconfig>
            <include>docs/**</include>
            <ignore><glob>**/*.{map,md}</glob></ignore>
            <paths><path>@/=src/</path></paths>
            <accept><warning>UNRESOLVED_MODULE:src/**</warning></accept>
            <strict>true</strict>
            """)))
        .file("package.json", "{\"imports\": {\"#io\": {\"edge\": \"./src/edge.js\"}}}")
        .file("main.js", "require('@/util'); require('#io');")
        .file("src/util.js", "require('gone');")
        .file("src/edge.js", "")
        .file("docs/a.md", "")
        .file("docs/a.txt", "");

    maven("package").passed();

    assertThat(project.packed("target/nodetrace"))
        .containsExactly("docs/a.txt", "main.js", "package.json", "src/edge.js", "src/util.js");
  }

  @Test
  void theArchiveIsInstalledWithTheProjectAndThereIsHelp() throws Exception {
    project
        .file(
            "pom.xml",
            pom(
                "attached",
                "",
                plugin("<entries><entry>a.js</entry></entries><zip>target/function.zip</zip>")))
        .file("a.js", "");

    assertThat(maven("install", "nodetrace:help").passed())
        .contains("nodetrace:build", "Copies the files that a Node program needs");
    assertThat(
            Path.of(
                System.getProperty("samples.repository"),
                "sample/attached/1/attached-1-function.zip"))
        .hasSameBinaryContentAs(project.path("target/function.zip"));
  }

  @Test
  void skipPassesOverBothGoals() throws Exception {
    project.file(
        "pom.xml", pom("skipped", "", plugin("<entries><entry>gone.js</entry></entries>")));

    assertThat(maven("verify", "-Dnodetrace.skip").passed())
        .contains("Skipping nodetrace:build", "Skipping nodetrace:size");
    assertThat(project.path("target")).doesNotExist();
  }

  /**
   * The packaging "pom" needs no other plugin. What this plugin needs is taken from the outer build
   * before it is downloaded.
   */
  private static String pom(String name, String modules, String plugin) {
    return """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>sample</groupId>
          <artifactId>%s</artifactId>
          <version>1</version>
          <packaging>pom</packaging>
          %s
          <pluginRepositories>
            <pluginRepository>
              <id>outer</id>
              <url>%s</url>
              <releases><checksumPolicy>ignore</checksumPolicy></releases>
            </pluginRepository>
          </pluginRepositories>
          <build><plugins>%s</plugins></build>
        </project>
        """
        .formatted(
            name, modules, Path.of(System.getProperty("samples.outerRepository")).toUri(), plugin);
  }

  private static String plugin(String configuration) {
    return """
        <plugin>
          <groupId>dev.nodetrace</groupId>
          <artifactId>nodetrace-maven-plugin</artifactId>
          <version>%s</version>
          <configuration>%s</configuration>
          <executions><execution><goals><goal>build</goal><goal>size</goal></goals></execution></executions>
        </plugin>
        """
        .formatted(System.getProperty("samples.version"), configuration);
  }

  /** Maven starts outside the project, so that a path from its working directory would be wrong. */
  private Run maven(String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(mavenHome, "bin", "mvn").toString());
    command.addAll(List.of("-B", "-ntp", "-f", project.path("pom.xml").toString()));
    command.add("-Dmaven.repo.local=" + System.getProperty("samples.repository"));
    command.addAll(List.of(arguments));
    return run(scratch, command);
  }

  private Run run(Path folder, List<String> command) throws Exception {
    Path log = Files.createTempFile(scratch, "run", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      return new Run(process.exitValue(), Files.readString(log));
    } finally {
      process.destroyForcibly();
    }
  }
}
