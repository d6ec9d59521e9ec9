package dev.nodetrace.analyzer.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever the bytes, the parser ends with a well-formed tree that can be asked anything. */
class MutationTest {
  @Test
  void everyTruncationGivesASoundTree() throws IOException {
    for (byte[] source : sources()) {
      for (int length = 0; length <= source.length; length++) {
        checkInEveryDialect(Arrays.copyOf(source, length));
      }
    }
  }

  @Test
  void mutationsAndSplicesGiveSoundTrees() throws IOException {
    List<byte[]> sources = sources();
    var random = new Random(8);
    for (int round = 0; round < Integer.getInteger("mutations", 15_000); round++) {
      byte[] source = sources.get(random.nextInt(sources.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        byte[] donor = sources.get(random.nextInt(sources.size()));
        int from = random.nextInt(donor.length);
        int cut = random.nextInt(source.length + 1);
        int resume = Math.min(source.length, cut + random.nextInt(4));
        var out = new ByteArrayOutputStream();
        out.write(source, 0, cut);
        if (random.nextInt(5) == 0) {
          out.write(random.nextInt(256));
        } else {
          out.write(donor, from, Math.min(random.nextInt(20), donor.length - from));
        }
        out.write(source, resume, source.length - resume);
        source = out.toByteArray();
      }
      checkInEveryDialect(source);
    }
  }

  private static void checkInEveryDialect(byte[] source) {
    for (Dialect dialect : Dialect.values()) {
      try {
        check(Tree.parse(source, dialect).root());
      } catch (RuntimeException e) {
        throw new AssertionError(dialect + ": " + new String(source, UTF_8), e);
      }
    }
  }

  private static void check(Node node) {
    require(node.start() <= node.end() && node.end() <= node.tree().source().length, node);
    require(hasItsChildren(node), node);
    if (node.is(Kind.IDENTIFIER) || node.is(Kind.NAME) || node.is(Kind.STRING)) {
      require(node.isNamed(node.text()), node);
    }
    Binding binding = node.binding();
    if (binding != null) {
      require(binding.scope().contains(node), node);
      require(binding.reads().contains(node) != binding.writes().contains(node), node);
    }
    int position = 0;
    for (Node child : node.children()) {
      require(child.parent().equals(node) && child.indexInParent() == position++, child);
      check(child);
    }
  }

  private static boolean hasItsChildren(Node node) {
    int count = node.childCount();
    return switch (node.kind()) {
      case COMPUTED_KEY, SPREAD, UNARY, RETURN, THROW, EXPORT_DECLARATION, EXPORT_DEFAULT ->
          count == 1;
      case PROPERTY,
          MEMBER,
          INDEX,
          BINARY,
          ASSIGN,
          DECLARATOR,
          CATCH,
          TAGGED_TEMPLATE,
          IMPORT_SPECIFIER,
          EXPORT_SPECIFIER ->
          count == 2;
      case CONDITIONAL, IF, FOR_IN, FOR_OF, TRY -> count == 3;
      case FUNCTION -> count == 3 && node.child(1).is(Kind.PARAMETERS);
      case CLASS, SEQUENCE, LOOP -> count >= 2;
      case CALL, NEW, DYNAMIC_IMPORT, VARIABLES, SWITCH, CASE -> count >= 1;
      case IMPORT, EXPORT_FROM, TEMPLATE -> node.child(count - 1).is(Kind.STRING);
      default -> true;
    };
  }

  private static void require(boolean holds, Node node) {
    if (!holds) {
      throw new IllegalStateException("Unsound " + node);
    }
  }

  private static List<byte[]> sources() throws IOException {
    try (InputStream in = MutationTest.class.getResourceAsStream("/syntax/trees.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("JS") || line.startsWith("TS"))
          .map(line -> line.split(" ⇒ ", -1)[1].replace('¶', '\n').getBytes(UTF_8))
          .toList();
    }
  }
}
