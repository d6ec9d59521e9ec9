package dev.nodetrace.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every real key here is made while the test runs. */
class PrivateKeysTest {
  private static final char[] PASSWORD = "password".toCharArray();

  @TempDir static Path folder;
  private static PrivateKey key;
  private static Certificate certificate;

  @BeforeAll
  static void makeAKeyAndItsCertificate() throws Exception {
    run(
        Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
        "-genkeypair -keyalg RSA -alias a -dname CN=test -keystore store -storepass password");
    KeyStore store = KeyStore.getInstance("PKCS12");
    try (InputStream in = Files.newInputStream(folder.resolve("store"))) {
      store.load(in, PASSWORD);
    }
    key = (PrivateKey) store.getKey("a", PASSWORD);
    certificate = store.getCertificate("a");
    Files.writeString(folder.resolve("key"), pem("PRIVATE KEY", key.getEncoded()));
    Files.writeString(folder.resolve("cert"), pem("CERTIFICATE", certificate.getEncoded()));
  }

  private static void run(String program, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(arguments.split(" ", -1)));
    Process process;
    try {
      process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      process = abort(program + " is not installed");
    }
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  private static String pem(String label, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  private static boolean isIn(String text) throws IOException {
    return isIn(text.getBytes(UTF_8));
  }

  private static boolean isIn(byte[] bytes) throws IOException {
    InMemoryFileTree tree = InMemoryFileTree.unix().file("/file", bytes);
    boolean isInFile = PrivateKeys.isIn(tree, tree.path("/file"));
    assertThat(PrivateKeys.isIn(bytes)).isEqualTo(isInFile);
    return isInFile;
  }

  @ParameterizedTest(name = "{1} {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | openssl    | rsa -in key -aes128 -passout pass:password -out out
          true  | openssl    | rsa -in key -outform DER -out out
          true  | openssl    | ecparam -name prime256v1 -genkey -out out
          true  | openssl    | ecparam -name prime256v1 -genkey -noout -outform DER -out out
          true  | openssl    | pkcs8 -topk8 -in key -passout pass:password -outform DER -out out
          true  | openssl    | pkcs12 -export -in cert -inkey key -passout pass:password -out out
          true  | ssh-keygen | -t ed25519 -N password -f out
          true  | ssh-keygen | -t rsa -b 1024 -m PEM -N password -f out
          false | openssl    | pkcs12 -export -in cert -nokeys -passout pass:password -out out
          false | openssl    | rsa -in key -RSAPublicKey_out -outform DER -out out
          false | openssl    | req -new -key key -subj /CN=test -outform DER -out out
          false | openssl    | crl2pkcs7 -nocrl -certfile cert -outform DER -out out
          """)
  void whatRealToolsWriteIsKnown(boolean isKey, String program, String arguments) throws Exception {
    Files.deleteIfExists(folder.resolve("out"));
    run(program, arguments);
    byte[] written = Files.readAllBytes(folder.resolve("out"));

    assertThat(isIn(written)).isEqualTo(isKey);
    assertThat(isIn("data: " + Base64.getEncoder().encodeToString(written))).isEqualTo(isKey);
    assertThat(isIn('"' + new String(written, UTF_8).replace("\n", "\\n")))
        .isEqualTo(isKey && written[0] == '-');
  }

  @ParameterizedTest
  @ValueSource(strings = {"RSA", "EC", "DSA", "Ed25519"})
  void onlyThePrivateHalfOfAPairIsAKey(String algorithm) throws Exception {
    var pair = KeyPairGenerator.getInstance(algorithm).generateKeyPair();

    assertThat(isIn(pair.getPrivate().getEncoded())).isTrue();
    assertThat(isIn(pair.getPublic().getEncoded())).isFalse();
    assertThat(isIn(pem("PUBLIC KEY", pair.getPublic().getEncoded()))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"JKS", "JCEKS", "PKCS12"})
  void aStoreCountsOnlyWithAKeyInIt(String type) throws Exception {
    KeyStore store = KeyStore.getInstance(type);
    store.load(null, PASSWORD);
    for (int i = 0; i < 100; i++) {
      store.setCertificateEntry("trusted" + i, certificate);
    }
    assertThat(isIn(bytesOf(store))).isFalse();

    store.setKeyEntry("own", key, PASSWORD, new Certificate[] {certificate});

    assertThat(isIn(bytesOf(store))).isTrue();
  }

  private static byte[] bytesOf(KeyStore store) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    store.store(out, PASSWORD);
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"key, true", "cert, false"})
  void theWayOfWritingChangesNothing(String file, boolean isKey) throws IOException {
    String pem = Files.readString(folder.resolve(file));
    String bundle = Files.readString(folder.resolve("cert")).repeat(400) + pem;
    String json = "{\"private_key\": \"" + pem.replace("\n", "\\n") + "\"}";
    String wrapped = Base64.getMimeEncoder().encodeToString(bundle.getBytes(UTF_8));

    for (String text :
        List.of(
            pem,
            bundle,
            json,
            json.replace("\\", "\\\\"),
            pem.toLowerCase(Locale.ROOT),
            "\uFEFF" + pem.replace("\n", "\r\n"),
            "ключ ".repeat(200) + "\n" + pem,
            "KEY=" + pem.replace('\n', ' '),
            "<key>" + pem.replace("\n", "&#10;"),
            "key: |\n" + pem.indent(4),
            "const key = '" + pem.replace("\n", "\\n' +\n  '") + "';",
            "KEY=" + Base64.getEncoder().encodeToString(json.getBytes(UTF_8)),
            "tls.key: |\n" + wrapped.indent(4))) {
      for (var charset : List.of(UTF_8, UTF_16)) {
        assertThat(isIn(text.getBytes(charset))).as("%.60s in %s", text, charset).isEqualTo(isKey);
      }
    }
    assertThat(isIn(bundle.getBytes(UTF_16LE))).isEqualTo(isKey);
  }

  /** A tilde ends a line, an at sign is five dashes, and a percent sign is 58 letters. */
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          true  | @BEGIN PRIVATE KEY@~made-up, and not ignored
          true  | @END CERTIFICATE@~@BEGIN OPENSSH PRIVATE KEY@~xxxx
          true  | {"private_key": "@BEGIN PRIVATE KEY@\\nxxxx\\n@END PRIVATE KEY@"}
          true  | key = "@BEGIN PGP PRIVATE KEY BLOCK@\\nVersion: 2\\n\\n%"
          true  | ---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----~Comment: "mine"~%
          true  | PuTTY-User-Key-File-3: ssh-ed25519~
          true  | key: "Private-Lines: 1\\n%"
          true  | # created today~AGE-SECRET-KEY-1%
          true  | {"keys": [{"kty": "EC", "x": "%"}, {"d": "%", "kty": "OKP"}]}
          true  | { kty: 'oct', k: '%' }
          false | {"keys": [{"kty": "EC", "kid": "%"}], "other": {"d": "%"}}
          false | return { kty: 'RSA', d: encode(key.d) }
          false | if (s.startsWith('@BEGIN PRIVATE KEY@')) return '%'
          false | const pem = '@BEGIN PRIVATE KEY@\\n' + body + '\\n@END PRIVATE KEY@'
          false | const pem = `~@BEGIN PRIVATE KEY@~${body}~@END PRIVATE KEY@`
          false | out('@BEGIN RSA PRIVATE KEY@\\nProc-Type: 4,ENCRYPTED\\n' + rest)
          false | For example: key="@BEGIN PRIVATE KEY@\\nXXXX\\nXXXX\\n@END PRIVATE KEY@"
          false | A key begins with @BEGIN PRIVATE KEY@~followed by its body.
          false | @BEGIN PRIVATE KEY@~...~@END PRIVATE KEY@
          false | @BEGIN PGP PUBLIC KEY BLOCK@~~%
          false | /PuTTY-User-Key-File-2: (.*)Private-Lines: \\d+/
          false | An identity begins with AGE-SECRET-KEY-1.
          false | ^^
          """)
  void aHeaderNeedsABody(boolean isKey, String row) throws IOException {
    String text = row.replace('~', '\n').replace("@", "-----").replace("%", "X".repeat(58));

    assertThat(isIn(text)).isEqualTo(isKey);
  }

  @Test
  void aKeyThatIsCutShortOrDamagedCausesNoFault() {
    byte[] der = key.getEncoded();
    for (int i = 0; i < 64; i++) {
      byte[] damaged = der.clone();
      damaged[i] = (byte) ~damaged[i];
      for (byte[] bytes : List.of(damaged, Arrays.copyOf(der, i))) {
        assertThatNoException().isThrownBy(() -> PrivateKeys.isIn(bytes));
      }
    }
  }

  @Test
  void onlyTheStartOfAVideoIsRead() throws IOException {
    List<Integer> lengths = new ArrayList<>();
    FileTree video =
        new FileTree() {
          @Override
          public byte[] readPart(Path path, long offset, int length) {
            lengths.add(length);
            byte[] part = new byte[length];
            new Random(1).nextBytes(part);
            return part;
          }

          @Override
          public FileStat stat(Path path) {
            return FileStat.file(5L << 30);
          }

          @Override
          public Optional<byte[]> readFile(Path path) {
            throw new AssertionError("the whole file is read");
          }

          @Override
          public Optional<Path> readlink(Path path) {
            return Optional.empty();
          }

          @Override
          public List<String> readDir(Path path) {
            return List.of();
          }
        };

    assertThat(PrivateKeys.isIn(video, folder.resolve("film"))).isFalse();
    assertThat(lengths).containsExactly(16 << 10);
  }
}
