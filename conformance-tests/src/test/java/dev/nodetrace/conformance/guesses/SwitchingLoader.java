package dev.nodetrace.conformance.guesses;

import static net.bytebuddy.implementation.bytecode.assign.Assigner.Typing.DYNAMIC;
import static net.bytebuddy.matcher.ElementMatchers.isAnnotatedWith;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;

import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.internal.summary.SummaryStore;
import java.io.IOException;
import java.security.ProtectionDomain;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.pool.TypePool;

/**
 * Loads a second copy of the product and of this tool. In that copy the guesses, the analyzer and
 * the store of summaries call {@link Switches}. The code of the nested classes is copied into them.
 */
final class SwitchingLoader extends ClassLoader {
  static final ElementMatcher.Junction<MethodDescription> IS_GUESS = isAnnotatedWith(Guess.class);

  private final ClassFileLocator classFiles;
  private final TypePool types;

  SwitchingLoader() {
    super(SwitchingLoader.class.getClassLoader());
    classFiles = ClassFileLocator.ForClassLoader.of(getParent());
    types = TypePool.Default.of(classFiles);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.nodetrace.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      ProtectionDomain origin = getParent().loadClass(name).getProtectionDomain();
      try {
        byte[] code = codeOf(name);
        return defineClass(name, code, 0, code.length, origin);
      } catch (IOException unreadable) {
        throw new ClassNotFoundException(name, unreadable);
      }
    }
  }

  private byte[] codeOf(String name) throws IOException {
    if (name.endsWith("Guesses")) {
      return rewrite(name).visit(Advice.to(AroundGuess.class).on(IS_GUESS)).make().getBytes();
    }
    if (name.equals(Analyzer.class.getName())) {
      return rewrite(name)
          .visit(Advice.to(AroundAnalysis.class).on(namedOneOf("summarize", "withImporters")))
          .make()
          .getBytes();
    }
    if (name.equals(SummaryStore.class.getName())) {
      return rewrite(name)
          .visit(Advice.to(AfterLookUp.class).on(named("get")))
          .visit(Advice.to(BeforeStoring.class).on(named("put")))
          .make()
          .getBytes();
    }
    return classFiles.locate(name).resolve();
  }

  private DynamicType.Builder<?> rewrite(String name) {
    TypeDescription type = types.describe(name).resolve();
    return new ByteBuddy().decorate(type, classFiles);
  }

  // An assignment to a parameter of these methods sets the result of the rewritten method.
  @SuppressWarnings("UnusedVariable")
  static final class AroundGuess {
    private AroundGuess() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean isSkipped(@Advice.Origin("#t.#m#d") String guess) {
      return Switches.isOff(guess);
    }

    @Advice.OnMethodExit
    static void exit(
        @Advice.Origin("#t.#m#d") String guess,
        @Advice.AllArguments Object[] arguments,
        @Advice.Return(readOnly = false, typing = DYNAMIC) Object answer) {
      answer = Switches.answer(guess, arguments, answer);
    }
  }

  static final class AroundAnalysis {
    private AroundAnalysis() {}

    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) Source source) {
      Switches.startAnalysis(source.path());
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit() {
      Switches.endAnalysis();
    }
  }

  @SuppressWarnings("UnusedVariable")
  static final class AfterLookUp {
    private AfterLookUp() {}

    @Advice.OnMethodExit
    static void exit(
        @Advice.Argument(0) String key, @Advice.Return(readOnly = false) List<?> summaries) {
      // A key is a file's path, which a zero may follow.
      if (Switches.needsNewAnalysis(key.replace("\0", ""))) {
        summaries = List.of();
      }
    }
  }

  static final class BeforeStoring {
    private BeforeStoring() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean isSkipped() {
      return Switches.isAnyOff();
    }
  }
}
