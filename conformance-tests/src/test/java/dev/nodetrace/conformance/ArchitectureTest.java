package dev.nodetrace.conformance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import dev.nodetrace.analyzer.internal.guesses.Guess;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/internals/architecture.md that a compiler does not enforce. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.nodetrace");

  private static final DescribedPredicate<JavaClass> JDK =
      resideInAnyPackage("java..", "org.jspecify.annotations", "");
  private static final DescribedPredicate<JavaClass> PORT =
      resideInAnyPackage(
          "dev.nodetrace.fs", "dev.nodetrace.fs.search", "dev.nodetrace.fs.internal");
  private static final DescribedPredicate<JavaClass> ADAPTERS =
      resideInAPackage("dev.nodetrace.fs.adapters..");
  private static final DescribedPredicate<JavaClass> RESOLVER =
      resideInAPackage("dev.nodetrace.resolver..");
  private static final DescribedPredicate<JavaClass> ANALYZER =
      resideInAPackage("dev.nodetrace.analyzer..");
  private static final DescribedPredicate<JavaClass> CORES = PORT.or(RESOLVER).or(ANALYZER);
  private static final DescribedPredicate<JavaClass> TRACER =
      resideInAnyPackage("dev.nodetrace", "dev.nodetrace.internal..");
  private static final DescribedPredicate<JavaClass> INTERNAL =
      resideInAPackage("dev.nodetrace..internal..");
  private static final DescribedPredicate<JavaClass> JIMFS =
      resideInAPackage("com.google.common.jimfs");
  private static final DescribedPredicate<JavaClass> JACKSON =
      resideInAPackage("com.fasterxml.jackson.core..");
  private static final DescribedPredicate<JavaClass> YAML =
      resideInAPackage("org.snakeyaml.engine..");
  private static final DescribedPredicate<JavaClass> TOML = resideInAPackage("org.tomlj");
  private static final DescribedPredicate<JavaClass> XML = resideInAPackage("javax.xml.stream");
  private static final DescribedPredicate<JavaClass> DAGGER =
      resideInAnyPackage("dagger..", "javax.inject", "jakarta.inject");

  private static final Pattern OUTSIDE_WORLD =
      Pattern.compile(
          String.join(
              "|",
              "java\\.nio\\.file\\.(Files|spi\\.\\w+)\\..*",
              "java\\.nio\\.file\\.Path\\.(toRealPath|toFile|register)",
              "java\\.nio\\.channels\\..*",
              "java\\.io\\.(RandomAccessFile|File(InputStream|OutputStream|Reader|Writer))\\..*",
              "java\\.io\\.File\\.<init>",
              "java\\.net\\.(\\w*Socket\\..*|URL\\.open\\w+|http\\..*)",
              "java\\.lang\\.(ProcessBuilder\\..*|Runtime\\.exec|System\\.(in|out|err))"));
  private static final DescribedPredicate<JavaAccess<?>> DOES_IO =
      DescribedPredicate.describe(
          "it does I/O",
          access ->
              OUTSIDE_WORLD
                  .matcher(access.getTargetOwner().getName() + "." + access.getName())
                  .matches());

  private static final Pattern MUTABLE =
      Pattern.compile(
          "java\\.util\\.(concurrent\\..*|\\w*(Hash|Tree|Enum|Linked)(Map|Set|List)|Array(List|Deque))"
              + "|java\\.lang\\.(ThreadLocal.*|StringBuilder)");

  private static void usesOnly(
      DescribedPredicate<JavaClass> part, DescribedPredicate<JavaClass> allowed) {
    classes().that(part).should().onlyDependOnClassesThat(part.or(allowed)).check(PRODUCT);
  }

  @Test
  void thePortUsesOnlyTheJdk() {
    usesOnly(PORT, JDK);
  }

  @Test
  void theAdaptersUseThePortJimfsAndCommonsCompress() {
    usesOnly(
        ADAPTERS, JDK.or(PORT).or(JIMFS).or(resideInAPackage("org.apache.commons.compress..")));
  }

  @Test
  void theResolverUsesThePortStreamingJacksonAndYaml() {
    usesOnly(RESOLVER, JDK.or(PORT).or(JACKSON).or(YAML));
  }

  @Test
  void onlyTheReadersOfYamlLoadItsLibrary() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(PnpmWorkspaceFile|YamlStrings)")
        .should()
        .dependOnClassesThat(YAML)
        .check(PRODUCT);
  }

  @Test
  void theAnalyzerUsesOnlyTheJdk() {
    usesOnly(ANALYZER, JDK);
  }

  @Test
  void theTracerKnowsNeitherItsCallersNorAWayToRunModules() {
    usesOnly(TRACER, JDK.or(CORES).or(ADAPTERS).or(JACKSON).or(YAML).or(TOML).or(XML).or(DAGGER));
  }

  @Test
  void theTracerGoesAroundTheHooksOnlyForItsDiskCacheAndTheHostsLibc() {
    noClasses()
        .that(TRACER)
        .and()
        .haveNameNotMatching(".*\\.(SummaryStore|CodeFingerprint|PlatformGuesses)")
        .should()
        .accessTargetWhere(DOES_IO)
        .check(PRODUCT);
  }

  @Test
  void theCoresDoNoIoButThroughThePort() {
    noClasses().that(CORES).should().accessTargetWhere(DOES_IO).check(PRODUCT);
  }

  @Test
  void theCoresHoldNoStaticMutableState() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat(CORES)
        .should(
            ArchConditions.be(
                DescribedPredicate.describe(
                    "final, and no mutable container", ArchitectureTest::isConstant)))
        .check(PRODUCT);
  }

  private static boolean isConstant(JavaField declared) {
    Field field = declared.reflect();
    field.setAccessible(true);
    try {
      Object value = field.get(null);
      return declared.getModifiers().contains(JavaModifier.FINAL)
          && (value == null || !MUTABLE.matcher(value.getClass().getName()).matches());
    } catch (IllegalAccessException refused) {
      throw new LinkageError("cannot read " + field, refused);
    }
  }

  @Test
  void nothingLoadsGuavaOrDataBindingWhichSlowTheStart() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("com.google.common..", "com.fasterxml.jackson.databind..")
                .and(DescribedPredicate.not(JIMFS)))
        .check(PRODUCT);
  }

  @Test
  void theApiShowsOnlyItsOwnTypesAndTheJdks() {
    DescribedPredicate<JavaClass> own =
        resideInAPackage("dev.nodetrace..").and(DescribedPredicate.not(INTERNAL));
    List<JavaMember> api =
        PRODUCT.that(own).stream()
            .filter(ArchitectureTest::isVisible)
            // Dagger's factories are public so that a user's own component can call them.
            .filter(type -> !type.isAnnotatedWith("dagger.internal.DaggerGenerated"))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    assertThat(api).isNotEmpty();
    assertThat(api.stream().filter(member -> !shows(member, JDK.or(own)))).isEmpty();
  }

  private static boolean shows(JavaMember member, DescribedPredicate<JavaClass> allowed) {
    return member.getAllInvolvedRawTypes().stream()
        .allMatch(type -> type.isPrimitive() || allowed.test(type));
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  @Test
  void aDeploymentUsesNoInternalsButItsOwn() {
    noClasses()
        .that()
        .haveSimpleName("Deployment")
        .should()
        .dependOnClassesThat(
            INTERNAL.and(DescribedPredicate.not(resideInAPackage("dev.nodetrace.deploy.."))))
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(place -> place.isAnnotatedWith(NullMarked.class), "is @NullMarked");
  }

  /** The public package is left out: it starts the tracer, and the tracer uses its types. */
  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.nodetrace.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  /** The orders are those that the package-info of each of these packages gives. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "dev.nodetrace.analyzer.internal, api shell syntax binary model guesses values finders",
    "dev.nodetrace.internal, options files git settings pnp guesses start graph resolve project summary link bounds review result walk wiring",
    "dev.nodetrace.cli.internal, console hooks config output rebuild check commands"
  })
  void eachPackageUsesOnlyThoseBeforeIt(String root, String order) {
    List<String> packages = Stream.of(order.split(" ", -1)).map(name -> root + "." + name).toList();
    assertThat(PRODUCT.getPackage(root).getSubpackages())
        .extracting(JavaPackage::getName)
        .containsExactlyInAnyOrderElementsOf(packages);
    for (int i = 0; i < packages.size() - 1; i++) {
      String[] later = packages.subList(i + 1, packages.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(PRODUCT);
    }
  }

  @Test
  void noTwoClassesHaveTheSameName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void guessesStandTogetherAndEachSaysWhatItRisks() {
    methods()
        .that()
        .areAnnotatedWith(Guess.class)
        .should()
        .beDeclaredInClassesThat()
        .haveSimpleNameEndingWith("Guesses")
        .check(PRODUCT);
    methods()
        .that()
        .areDeclaredInClassesThat()
        .haveSimpleNameEndingWith("Guesses")
        .and()
        .areNotPrivate()
        .should()
        .beAnnotatedWith(Guess.class)
        .check(PRODUCT);
  }

  /** InnocentNamesTest traces each project, and checks that its guess is asked. */
  @Test
  void eachGuessThatMayDropAFileHasAProjectThatOnlyLooksLikeItsCase() throws IOException {
    String projects =
        Files.readString(Path.of("../trace-app/src/test/resources/dev/nodetrace/innocent.txt"));

    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getMethods().stream())
                .filter(
                    method ->
                        method
                            .tryGetAnnotationOfType(Guess.class)
                            .filter(guess -> guess.effect() == Guess.Effect.MAY_DROP_FILES)
                            .isPresent())
                .map(JavaMember::getName))
        .isNotEmpty()
        // That one is about the machine, which no project can vary. The option "platform" overrules
        // it.
        .filteredOn(name -> !name.equals("host"))
        .allMatch(name -> projects.contains("== " + name + ":"));
  }
}
