package dev.nodetrace.analyzer.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeBinaryTest {
  @ParameterizedTest
  @CsvSource({
    "8, false, 62, x64",
    "8, false, 183, arm64",
    "4, false, 40, arm",
    "8, true, 22, s390x",
    "4, true, 20, ppc"
  })
  void readsElf(int word, boolean bigEndian, int machine, String architecture) {
    assertThat(NativeBinary.read(elf(word, bigEndian, machine)))
        .isEqualTo(
            new NativeBinary(
                "linux",
                Set.of(architecture),
                List.of("libvips.so.42", "libc.so.6"),
                List.of("$ORIGIN/lib", "/opt"),
                false));
  }

  @Test
  void readsMachO() {
    assertThat(NativeBinary.read(machO(0x0100000C)))
        .isEqualTo(
            new NativeBinary(
                "darwin",
                Set.of("arm64"),
                List.of("@rpath/libvips.dylib"),
                List.of("@loader_path/lib"),
                true));
  }

  @Test
  void readsEveryImageOfAFatFile() {
    assertThat(NativeBinary.read(fat()).architectures()).containsExactly("x64", "arm64");
    assertThat(NativeBinary.read(fat()).libraries()).containsExactly("@rpath/libvips.dylib");
  }

  @Test
  void readsPeWithItsDelayedImports() {
    assertThat(NativeBinary.read(pe()))
        .isEqualTo(
            new NativeBinary(
                "win32", Set.of("x64"), List.of("libvips.dll", "node.exe"), List.of(), true));
  }

  @ParameterizedTest
  @CsvSource({
    "libm.so.6 libc.so.6, glibc",
    "libc.musl-x86_64.so.1, musl",
    "libc.so, musl",
    "libdl.so libc.so,",
    "libc.so.7,"
  })
  void tellsTheCLibrary(String libraries, String libc) {
    var binary =
        new NativeBinary("linux", Set.of(), List.of(libraries.split(" ")), List.of(), true);

    assertThat(binary.libc()).isEqualTo(libc);
  }

  @Test
  void otherFilesAreNotBinaries() {
    assertThat(NativeBinary.read(new byte[0])).isNull();
    assertThat(NativeBinary.read("MZ is how this text starts".repeat(9).getBytes(UTF_8))).isNull();
    assertThat(NativeBinary.read(HexFormat.of().parseHex("cafebabe0000003d0000"))).isNull();
  }

  @Test
  void aTruncatedFileStillHasItsPlatform() {
    assertThat(NativeBinary.read(Arrays.copyOf(elf(8, false, 62), 100)))
        .isEqualTo(new NativeBinary("linux", Set.of("x64"), List.of(), List.of(), true));
  }

  @Test
  void damageNeverThrows() {
    var random = new Random(1);
    int recognised = 0;
    for (byte[] sound : List.of(elf(8, false, 62), elf(4, true, 20), fat(), pe())) {
      for (int round = 0; round < 2000; round++) {
        byte[] bytes =
            Arrays.copyOf(sound, round % 4 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
        for (int i = 0; i < 8; i++) {
          bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        recognised += NativeBinary.read(bytes) == null ? 0 : 1;
      }
    }
    assertThat(recognised).isGreaterThan(6000);
  }

  private static byte[] elf(int word, boolean bigEndian, int machine) {
    var out = ByteBuffer.allocate(512).putInt(0x7F454C46);
    out.put((byte) (word / 4)).put((byte) (bigEndian ? 2 : 1));
    out.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    out.putShort(18, (short) machine);
    words(out.position(24), word, 0, 64);
    out.position(word == 8 ? 54 : 42).putShort((short) 56).putShort((short) 2);
    words(out.putInt(64, 1).position(64 + word), word, 0, 0x1000, 0, 512);
    words(out.putInt(120, 2).position(120 + word), word, 200);
    words(out.position(200), word, 1, 1, 1, 15, 29, 25, 5, 0x1000 + 400, 0, 0);
    return out.put(400, text("\0libvips.so.42\0libc.so.6\0$ORIGIN/lib:/opt")).array();
  }

  private static void words(ByteBuffer out, int word, int... values) {
    for (int value : values) {
      if (word == 8) {
        out.putLong(value);
      } else {
        out.putInt(value);
      }
    }
  }

  private static byte[] machO(int cpuType) {
    var out = ByteBuffer.allocate(160).order(ByteOrder.LITTLE_ENDIAN);
    words(out, 4, 0xFEEDFACF, cpuType, 0, 8, 2, 96, 0, 0, 0xC, 56, 24);
    words(out.position(88), 4, 0x8000001C, 40, 12);
    return out.put(56, text("@rpath/libvips.dylib")).put(100, text("@loader_path/lib")).array();
  }

  private static byte[] fat() {
    var out = ByteBuffer.allocate(400);
    words(out, 4, 0xCAFEBABE, 2, 0x01000007, 0, 64, 160, 0, 0x0100000C, 0, 224, 160, 0);
    return out.put(64, machO(0x01000007)).put(224, machO(0x0100000C)).array();
  }

  private static byte[] pe() {
    var out = ByteBuffer.allocate(768).order(ByteOrder.LITTLE_ENDIAN);
    out.put(text("MZ")).putInt(0x3C, 64).put(64, text("PE"));
    out.putShort(68, (short) 0x8664).putShort(70, (short) 1).putShort(84, (short) 240);
    out.putShort(88, (short) 0x20B).putInt(196, 16).putInt(208, 0x2000).putInt(304, 0x2040);
    words(out.position(340), 4, 0x2000, 256, 512);
    out.putInt(512 + 12, 0x20A0).putInt(512 + 0x44, 0x20C0);
    return out.put(512 + 0xA0, text("libvips.dll")).put(512 + 0xC0, text("node.exe")).array();
  }

  private static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }
}
