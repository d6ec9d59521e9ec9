package dev.nodetrace.conformance.resolver;

import java.util.List;

/** How far a resolver agrees with Node. {@link #toString} gives all of it as text. */
public final class ConformanceReport {
  /**
   * All disagreements of one kind, with the first of them as an example.
   *
   * @param kind the mode and the sorts of the two answers
   * @param count how many requests there were of this kind
   * @param source the written case or the generated project of the example
   * @param tree the example's files, shrunk to those that it needs, one on each line
   * @param request the example's mode, specifier and importer
   * @param node what Node answers there
   * @param actual what the resolver answers there
   */
  public record Disagreement(
      String kind,
      int count,
      String source,
      List<String> tree,
      String request,
      Answer node,
      Answer actual) {
    /** Copies the list. */
    public Disagreement {
      tree = List.copyOf(tree);
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(count + " x " + kind + "\n  (" + source + ")\n");
      tree.forEach(line -> text.append("    ").append(line).append('\n'));
      return text + "  " + request + "\n    Node:     " + node + "\n    resolver: " + actual;
    }
  }

  private final String node;
  private final int requests;
  private final int files;
  private final int sameFiles;
  private final List<Disagreement> disagreements;

  ConformanceReport(
      String node, int requests, int files, int sameFiles, List<Disagreement> disagreements) {
    this.node = node;
    this.requests = requests;
    this.files = files;
    this.sameFiles = sameFiles;
    this.disagreements = List.copyOf(disagreements);
  }

  /** How many requests were made. */
  public int requests() {
    return requests;
  }

  /** How many of them got Node's answer. */
  public int agreed() {
    return requests - disagreements.stream().mapToInt(Disagreement::count).sum();
  }

  /** One for each kind, the commonest first. Empty if the resolver passes. */
  public List<Disagreement> disagreements() {
    return disagreements;
  }

  /** Fails a test of any framework, with this report as the message, unless all agree. */
  public void assertAgreement() {
    if (!disagreements.isEmpty()) {
      throw new AssertionError(toString());
    }
  }

  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            "%s of %s answers agree with %s, and %s of the %s that are a file"
                .formatted(agreed(), requests, node, sameFiles, files));
    disagreements.forEach(kind -> text.append("\n\n").append(kind));
    return text.toString();
  }
}
