package dev.nodetrace.conformance.guesses;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;

/** Decides what a guess answers when it is off. */
final class NeutralAnswers {
  private NeutralAnswers() {}

  /**
   * Gives the answer for the guess's arguments, or null if the guess cannot be switched off.
   *
   * @param written the guess's line in neutral.txt, or null
   */
  static Function<Object[], Object> of(MethodDescription guess, String written) {
    if (written == null) {
      return byType(guess.getReturnType());
    }
    String[] words = written.split(" ", -1);
    return switch (words[0]) {
      case "none" -> null;
      case "true" -> arguments -> true;
      case "argument" -> arguments -> arguments[Integer.parseInt(words[1]) - 1];
      case "list-of-argument" -> arguments -> List.of(arguments[Integer.parseInt(words[1]) - 1]);
      case "constant" -> {
        Object value = constant(words[1], words[2]);
        yield arguments -> value;
      }
      default -> throw new IllegalArgumentException("no such neutral answer: " + written);
    };
  }

  private static Function<Object[], Object> byType(TypeDescription.Generic type) {
    if (type.getDeclaredAnnotations().asTypeNames().stream()
        .anyMatch(name -> name.endsWith(".Nullable"))) {
      return arguments -> null;
    }
    return switch (type.asErasure().getName()) {
      case "void" -> arguments -> null;
      case "boolean" -> arguments -> false;
      case "int" -> arguments -> 0;
      case "java.lang.String" -> arguments -> "";
      case "java.util.Optional" -> arguments -> Optional.empty();
      case "java.util.List" -> arguments -> new ArrayList<>();
      case "java.util.Set" -> arguments -> new HashSet<>();
      case "java.util.Map" -> arguments -> new HashMap<>();
      default -> null;
    };
  }

  private static Object constant(String className, String name) {
    try {
      Field field = Class.forName(className).getDeclaredField(name);
      field.setAccessible(true);
      return field.get(null);
    } catch (ReflectiveOperationException missing) {
      throw new IllegalArgumentException("no such constant: " + className + " " + name, missing);
    }
  }
}
