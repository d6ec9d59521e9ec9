package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks the TypeScript compiler and our resolver the same specifiers, under each tsconfig. */
@Tag("packages")
class TypeScriptTest {
  private static final String IMPORTERS =
      "src/m.ts src/m.test.ts src/api/m.ts src/api/m.tsx src/.hidden/m.ts gen/api/m.ts";
  private static final String FILES =
      """
      src/a.ts src/a.js src/a.native.ts src/c.ts src/c.json src/j.js src/j.native.js src/v.tsx
      src/v.jsx src/e.mts src/e.mjs src/k.cts src/lib/index.ts src/lib/index.native.ts
      src/constants/index.ts src/api/own.ts gen/a.ts gen/g.ts gen/api/routes.ts gen/pack/index.ts
      dist/a.js dist/only.js node_modules/p/src.ts node_modules/p/i.js node_modules/p/r.js
      node_modules/q/index.js node_modules/q/index.native.js""";
  private static final String SPECIFIERS =
      """
      ./a ./a.js ../a ./c ./c.json ./j ./j.js ./v ./v.js ./v.jsx ./e.mjs ./k.cjs ./lib ./lib/ ./g
      ./g.js ../g ./routes ./own ./api/routes ./pack ./gone @/a @/a.js @/c @/g @/lib /@/a x a
      constants events p q #a #only #mine app/a""";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'compilerOptions': {'baseUrl': 'src'}}",
        "{'compilerOptions': {'paths': {'@/*': ['./src/*', './gen/*'], '/@/*': ['./src/*'], 'events': ['./src/a']}}}",
        "{'compilerOptions': {'rootDirs': ['src', 'gen']}}",
        "{'compilerOptions': {'rootDirs': ['src', 'src/api', 'gen']}}",
        "{'compilerOptions': {'moduleSuffixes': ['.native', ''], 'paths': {'@/*': ['./src/*']}}}",
        "{'compilerOptions': {'moduleSuffixes': ['.native']}}",
        "{'compilerOptions': {'customConditions': ['mine']}}",
        "{'compilerOptions': {'outDir': 'dist', 'rootDir': 'src'}}",
        "{'extends': './gone.json', 'compilerOptions': {'paths': {'@/*': ['./src/*']}}}",
        "{'extends': '.\\\\config\\\\base.json'}",
        "{'extends': './config/base', 'compilerOptions': {'rootDirs': null}}",
        "{'files': [], 'references': [{'path': './web.json'}, {'path': './rest.json'}]}",
        "{'files': [], 'references': [{'path': './some.json'}, {'path': './rest.json'}]}",
        "{'compilerOptions': {'paths': {'x': ['./src/j']}}, 'references': [{'path': './web.json'}]}"
      })
  void agrees(String tsconfig, @TempDir Path folder) throws IOException {
    Path root = folder.toRealPath();
    layout(tsconfig).writeTo(root);
    List<Request> requests = new ArrayList<>();
    for (String importer : words(IMPORTERS)) {
      for (String specifier : words(SPECIFIERS)) {
        requests.add(new Request(specifier, root.resolve(importer), Mode.IMPORT));
        requests.add(new Request(specifier, root.resolve(importer), Mode.REQUIRE));
      }
    }
    Path compiler =
        Path.of(System.getProperty("project", "popular-packages"), "node_modules/typescript")
            .toRealPath();
    List<String> theirs =
        PeerScripts.run(
            NodeBinary.any(),
            List.of(
                PeerScripts.script("ask-typescript.cjs"),
                compiler.toString(),
                root + "/tsconfig.json"),
            requests.stream().map(PeerScripts::toJson).toList());
    Resolver resolver =
        Resolver.builder(new DiskFileTree()).typeScriptCompiler().nearestTsconfig().build();

    List<String> differences = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      Request request = requests.get(i);
      String ours =
          resolver
              .resolve(request.specifier(), request.importer(), request.mode())
              .toPath()
              .map(Path::toString)
              .orElse("failed");
      if (!ours.equals(theirs.get(i))) {
        differences.add(
            PeerScripts.toJson(request) + ": ours " + ours + ", theirs " + theirs.get(i));
      }
    }
    assertThat(differences).as(tsconfig).isEmpty();
    assertThat(theirs).anyMatch(answer -> answer.endsWith(".ts"));
  }

  private static CaseTree layout(String tsconfig) {
    CaseTree layout = new CaseTree();
    words(IMPORTERS + " " + FILES).forEach(file -> layout.file(file, ""));
    String others =
        """
        package.json {'name': 'app', 'exports': {'./a': './dist/a.js'}, 'imports': {'#a': './dist/a.js', \
        '#only': './dist/only.js', '#mine': {'mine': './src/a.js', 'default': './src/c.js'}}}
        node_modules/p/package.json {'exports': {'mine': './src.ts', 'import': './i.js', 'require': './r.js'}}
        config/base.json {'compilerOptions': {'rootDirs': ['../src', '${configDir}/gen'], 'paths': {'x': ['../gen/g']}}}
        web.json {'include': ['src'], 'exclude': ['**/*.test.ts', 'src/a?i'], 'compilerOptions': {'paths': {'x': ['./src/a']}}}
        some.json {'files': ['src/m.test.ts'], 'include': ['*/api/*.ts'], 'exclude': ['gen', 'src/*.ts'], \
        'compilerOptions': {'paths': {'x': ['./src/c']}}}
        rest.json {'include': ['**/*', 'src/.hidden/*'], 'files': ['src/api/m.tsx'], 'compilerOptions': {'paths': {'x': ['./gen/g']}}}
        """;
    for (String line : (others + "tsconfig.json " + tsconfig).lines().toList()) {
      String[] nameAndText = line.split(" ", 2);
      layout.file(nameAndText[0], nameAndText[1].replace('\'', '"'));
    }
    return layout;
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\s+", -1));
  }
}
