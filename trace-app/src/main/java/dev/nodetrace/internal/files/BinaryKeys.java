package dev.nodetrace.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.List;

/**
 * Finds the private keys that are in DER or in a key store. A value in DER is a tag, a length and
 * then its content.
 */
final class BinaryKeys {
  private static final byte INTEGER = 0x02;
  private static final byte OCTET_STRING = 0x04;
  private static final byte OBJECT_ID = 0x06;
  private static final byte SEQUENCE = 0x30;

  /** The start of the object identifiers of all PKCS standards: 1.2.840.113549.1. */
  private static final String PKCS = "2a864886f70d01";

  /** A store of certificates has none of these identifiers, which its password does not hide. */
  private static final List<String> SIGNS_OF_A_KEY =
      List.of(
          // These are the plain and the encrypted key bag of PKCS#12.
          PKCS + "0c0a0101",
          PKCS + "0c0a0102",
          // These are the ways in which JKS and JCEKS protect a key.
          "2b060104012a02110101",
          "2b060104012a021301");

  private BinaryKeys() {}

  static boolean isIn(byte[] bytes) {
    if (!isKeyStore(bytes)) {
      return isPlainKey(bytes) || isEncryptedKey(bytes);
    }
    String store = new String(bytes, ISO_8859_1);
    for (String sign : SIGNS_OF_A_KEY) {
      if (store.contains(new String(HexFormat.of().parseHex(sign), ISO_8859_1))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a file begins as JKS, JCEKS or PKCS#12 does. */
  static boolean isKeyStore(byte[] bytes) {
    return has(bytes, 0, "feedfeed")
        || has(bytes, 0, "cececece")
        || (is(bytes, 0, SEQUENCE) && has(bytes, content(bytes, 0), "02010330"));
  }

  /** Each kind is a sequence that begins with its version, which is 0 or 1. */
  private static boolean isPlainKey(byte[] bytes) {
    int version = content(bytes, 0);
    if (!is(bytes, 0, SEQUENCE)
        || !(has(bytes, version, "020100") || has(bytes, version, "020101"))) {
      return false;
    }
    int second = next(bytes, version);
    int third = next(bytes, second);
    boolean isPkcs8 =
        is(bytes, second, SEQUENCE)
            && is(bytes, content(bytes, second), OBJECT_ID)
            && is(bytes, third, OCTET_STRING);
    boolean isPkcs1OrDsa =
        is(bytes, second, INTEGER)
            && is(bytes, third, INTEGER)
            && is(bytes, next(bytes, third), INTEGER);
    boolean isSec1 = is(bytes, second, OCTET_STRING) && third - second > 16;
    return isPkcs8 || isPkcs1OrDsa || isSec1;
  }

  /** An encrypted PKCS#8 key begins with its cipher, which is one of PKCS#5 or PKCS#12. */
  private static boolean isEncryptedKey(byte[] bytes) {
    int cipher = content(bytes, 0);
    int name = content(bytes, content(bytes, cipher));
    return is(bytes, 0, SEQUENCE)
        && is(bytes, cipher, SEQUENCE)
        && (has(bytes, name, PKCS + "05") || has(bytes, name, PKCS + "0c01"))
        && is(bytes, next(bytes, cipher), OCTET_STRING);
  }

  /** Where the content of a value starts. A first byte of length over 127 counts those to come. */
  private static int content(byte[] bytes, int value) {
    if (value + 1 >= bytes.length) {
      return bytes.length;
    }
    int first = bytes[value + 1];
    return Math.min(bytes.length, value + 2 + (first < 0 ? first & 0x7F : 0));
  }

  /** Where the value after this one starts. */
  private static int next(byte[] bytes, int value) {
    int content = content(bytes, value);
    if (content == bytes.length) {
      return content;
    }
    long length = Math.max(0, bytes[value + 1]);
    for (int i = value + 2; i < content && length < bytes.length; i++) {
      length = length << 8 | (bytes[i] & 0xFF);
    }
    return (int) Math.min(bytes.length, content + length);
  }

  private static boolean is(byte[] bytes, int value, byte tag) {
    return value < bytes.length && bytes[value] == tag;
  }

  private static boolean has(byte[] bytes, int at, String hex) {
    int end = at + hex.length() / 2;
    return end <= bytes.length && HexFormat.of().formatHex(bytes, at, end).equals(hex);
  }
}
