package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which of the project's own files are packed, and which stay home. */
class CheckoutTest {
  private static final String APPLICATION = "{\"main\": \"main.js\"}";
  private static final String UNKNOWN_READ = "require('fs').readFileSync(process.env.PAGE);";

  private static final List<String> LOCAL_FILES =
      List.of(
          ".env",
          ".git/config",
          ".vscode/sftp.json",
          "app.log",
          "backups/prod.sql.gz",
          "data/app.sqlite",
          "notes/todo.txt",
          "public/uploads/passport.jpg",
          "sessions/abc.json");

  private static Sample used(String code) {
    Sample sample =
        Sample.of(code)
            .with("package.json", APPLICATION)
            .with(".gitignore", ".env\r\nnotes/\r\n*.sqlite\r\n")
            .with("public/index.html", "");
    LOCAL_FILES.forEach(file -> sample.with(file, "private"));
    return sample;
  }

  static Stream<Named<UnaryOperator<NodeTrace.Builder>>> waysToTrace() {
    return Stream.of(
        Named.of("an application", builder -> builder),
        Named.of("a function", builder -> builder.function(true)),
        Named.of("all of production", builder -> builder.keep(Keep.PRODUCTION)),
        Named.of("nft's API", builder -> builder.nftCompatible(true)));
  }

  @ParameterizedTest
  @MethodSource("waysToTrace")
  void noGuessAndNoBoundTakesALocalFile(UnaryOperator<NodeTrace.Builder> way) {
    Sample sample =
        used(
            "require(process.env.PLUGIN); serve(__dirname + '/public');"
                + "use('notes', 'data', 'backups', 'sessions', '**/*');"
                + UNKNOWN_READ);

    TraceResult result = sample.trace(way.apply(sample.builder()));

    assertThat(result.fileList())
        .contains("public/index.html")
        .doesNotContainAnyElementsOf(LOCAL_FILES);
    assertThat(result.warnings())
        .extracting(Warning::message)
        .noneMatch(text -> text.matches(".*--include '?(backups|sessions|public/uploads).*"));
  }

  @Test
  void theFolderOfALocalFileIsKept() {
    Sample sample = used("require('fs').readdirSync(__dirname + '/sessions').forEach(restore)");

    TraceResult result = sample.trace();

    assertThat(result.emptyFolders()).contains("sessions");
    assertThat(result.warnings())
        .extracting(Warning::message)
        .noneMatch(m -> m.contains("--include"));
  }

  @Test
  void anIgnoredEnvFileIsWithheldWithOneWarningUntilItIsIncluded() {
    Sample sample =
        used("require('fs').readFileSync('.env'); require('fs').readFileSync('./.env')");

    assertThat(sample.trace().fileList()).doesNotContain(".env");
    assertThat(sample.trace().warnings()).hasSize(1);

    TraceResult included = sample.trace(sample.builder().include(".env"));

    assertThat(included.fileList()).contains(".env");
    assertThat(included.warnings()).isEmpty();
  }

  @Test
  void ignoredSettingsStayHomeThoughTheStartCommandNamesThem() {
    Sample sample =
        Sample.of(UNKNOWN_READ)
            .with("package.json", "{\"scripts\": {\"start\": \"node main.js -c config.yaml\"}}")
            .with(".gitignore", "config.yaml\n")
            .with("config.yaml", "password: mine");

    TraceResult result = sample.trace();

    assertThat(result.fileList()).doesNotContain("config.yaml");
    assertThat(result.warnings()).singleElement().asString().contains("config.yaml");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a build's usual folder         | client/dist/ | client/dist/app.js   | client/dist/logo.png
          a hidden folder that is served | .public/     | .public/app.js       | .public/assets/a.png
          a style sheet among pictures   | *.css        | public/site.css      | public/site.css
          a script beside its source     | routes/*.js  | routes/users.ts      | routes/users.js
          """)
  void whatABuildMadeIsPackedThoughGitIgnoresIt(
      String kind, String ignored, String evidence, String built) {
    Sample sample =
        Sample.of(UNKNOWN_READ)
            .with("package.json", APPLICATION)
            .with(".gitignore", ignored)
            .with(evidence, "")
            .with(built, "");

    assertThat(sample.trace().fileList()).as(kind).contains(built);
  }

  @Test
  void anIgnoredFolderIsBuiltIfAScriptIsLoadedFromIt() {
    Sample sample =
        Sample.of(
            """
            require('./generated/client'); require('fs').readFileSync(process.env.PAGE)
            -- .gitignore
            generated/
            old/
            -- generated/client.js
            -- generated/schema.prisma
            -- old/client.js
            """);

    assertThat(sample.with("package.json", APPLICATION).trace().fileList())
        .contains("generated/schema.prisma")
        .doesNotContain("old/client.js");
  }

  @Test
  void anApplicationGetsItsSourceAndAFunctionWhatAStringNames() {
    Sample sample =
        Sample.of(UNKNOWN_READ + "use('views')")
            .with("package.json", APPLICATION)
            .with("views/home.html", "")
            .with("history/2020.md", "")
            .with("test/home.js", "")
            .with("README.md", "");

    assertThat(sample.trace().fileList())
        .containsExactly("history/2020.md", "main.js", "package.json", "views/home.html");
    assertThat(sample.trace(sample.builder().function(true)).fileList())
        .containsExactly("main.js", "package.json", "views/home.html");
  }

  @Test
  void aProgramWithNoUnknownKeepsItsExactList() {
    assertThat(used("console.log(1)").trace().fileList())
        .containsExactly("main.js", "package.json");
  }

  @ParameterizedTest
  @CsvSource({"'CREATE TABLE notes (id)', 0", "'SELECT * FROM notes', 1"})
  void aDatabaseThatTheProgramSetsUpIsNoWarning(String statement, int warnings) {
    Sample sample =
        used(
            "new (require('node:sqlite').DatabaseSync)('./data/app.sqlite').exec('%s')"
                .formatted(statement));

    TraceResult result = sample.trace();

    assertThat(result.fileList()).doesNotContain("data/app.sqlite");
    assertThat(result.emptyFolders()).contains("data");
    assertThat(result.warnings()).hasSize(warnings);
  }

  @ParameterizedTest
  @MethodSource("waysToTrace")
  void noBoundTakesOurOwnPackages(UnaryOperator<NodeTrace.Builder> way) {
    Sample sample =
        Sample.of(
            """
            require(process.env.PLUGIN)
            -- package.json
            {"dependencies": {"nodetrace": "2", "nodetrace-linux-x64": "2", "@vercel/nft": "npm:nodetrace"}}
            -- node_modules/nodetrace/package.json
            {"name": "nodetrace"}
            -- node_modules/nodetrace/index.js
            -- node_modules/@vercel/nft/package.json
            {"name": "nodetrace"}
            -- node_modules/@vercel/nft/index.js
            -- node_modules/nodetrace-linux-x64/package.json
            {"name": "nodetrace-linux-x64"}
            -- node_modules/nodetrace-linux-x64/index.js
            """);

    assertThat(sample.trace(way.apply(sample.builder())).fileList())
        .containsExactly("main.js", "package.json");
  }

  @Test
  void aFolderThatManySettingsNameIsTakenOnce() {
    assertThat(parentsWith(400)).isLessThanOrEqualTo(11 * parentsWith(40));
  }

  /** Counts the edges of the result, each of which costs time and memory. */
  private static int parentsWith(int count) {
    Sample sample = Sample.of("require('./conf/' + process.argv[2] + '.json')");
    for (int i = 0; i < count; i++) {
      sample
          .with("conf/c" + i + ".json", "{\"folder\": \"./data\"}")
          .with("data/d" + i + ".txt", "");
    }
    TraceResult result = sample.with("package.json", "{}").trace();
    assertThat(result.fileList()).hasSize(2 * count + 2);
    return result.reasons().values().stream().mapToInt(reason -> reason.parents().size()).sum();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          lib.send('home.html', {root: __dirname})                                   | home.html
          lib.load(__dirname, 'routes')                                              | routes/users.js
          lib.font('fonts/Open Sans.ttf')                                            | fonts/Open Sans.ttf
          lib.configure('views')                                                     | views/home.njk
          lib.use('/static/*', lib.serve({root: './'}))                              | static/site.css
          fs.readFileSync(path.resolve(lib.settings.root, 'words.txt'))              | words.txt
          fs.readFileSync(lib[7].join(process.cwd(), 'posts', lib.name))             | posts/one.md
          lib.resolveFrom(__dirname, 'plugin')                                       | node_modules/plugin/index.js
          lib.amd(module, require)((load) => load('./amd'))                          | amd.js
          Promise.resolve(__dirname + '/job').catch(lib.log).then((f) => require(f)) | job.js
          lib.readdir(__dirname + '/jobs', (e, all) => all.map((f) => require(f)))   | jobs/a.js
          fs.readdir(__dirname + '/jobs', (e, all) => all.map((f) => require('./jobs/' + f))) | jobs/a.js
          fs.readFileSync(__dirname + '/' + lib.__importDefault(require('./name')).default) | named.txt
          """)
  void aFunctionGetsWhatItsStringsName(String code, String file) {
    Sample sample =
        Sample.of("const fs = require('fs'), path = require('path'), lib = require('lib');" + code)
            .with("package.json", "{\"dependencies\": {\"lib\": \"1\", \"plugin\": \"1\"}}")
            .with("node_modules/lib/index.js", "")
            .with("name.js", "module.exports = 'named.txt'")
            .with(file, "");

    assertThat(sample.trace().fileList()).contains(file);
  }
}
