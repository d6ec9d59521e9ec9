package dev.nodetrace.resolver;

/**
 * Text that can be looked at only so often. It stops a regular expression that would try without
 * end to match it, such as a hundred times {@code .*} before a letter that is not there.
 */
final class BoundedText implements CharSequence {
  private static final int MAX_LOOKS = 10_000_000;

  private final String text;
  private int looks;

  BoundedText(String text) {
    this.text = text;
  }

  @Override
  public char charAt(int index) {
    if (++looks > MAX_LOOKS) {
      throw new Exhausted();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }

  /** The text was looked at too often. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
