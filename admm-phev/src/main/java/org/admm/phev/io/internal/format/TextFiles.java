package org.admm.phev.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.admm.core.io.internal.Refusal;
import org.mozilla.universalchardet.UniversalDetector;

/** Decodes a user's file, in whichever common encoding it was saved. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 4096;
  private static final int SHORTEST_FOREIGN_WORD = 4;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char REPLACEMENT = '\uFFFD';
  private static final char DOS_END_OF_FILE = '\u001A';

  /** Loggers pad fields to a fixed width with zeros, but only binary data has them in between. */
  private static final Pattern ZEROS_INSIDE_A_FIELD =
      Pattern.compile("[^\\x00,;|\"\\s]\\x00++[^,;|\"\\s]");

  private TextFiles() {}

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, marked or not, or a legacy code page.
   *
   * @throws Refusal if the bytes are not text
   */
  public static String decode(byte[] bytes) {
    Charset charset = unicodeForm(bytes);
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && !startsWith(bytes, 0xEF, 0xBB, 0xBF) && !isUtf8(bytes, text)) {
      text = new String(bytes, codePage(bytes));
    }
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    // Loggers pad the last block of a file with zeros.
    while (end > start && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == DOS_END_OF_FILE)) {
      end--;
    }
    text = text.substring(start, end);
    if (text.indexOf(0) >= 0 && ZEROS_INSIDE_A_FIELD.matcher(text).find()) {
      throw new Refusal("is not a text file");
    }
    return text.replace("\0", "");
  }

  private static boolean isUtf8(byte[] bytes, String decoded) {
    return decoded.indexOf(REPLACEMENT) < 0 || Arrays.equals(decoded.getBytes(UTF_8), bytes);
  }

  /**
   * Whole words outside ASCII are Cyrillic or an Asian script, which a detector can tell apart. A
   * few accents are too little to go on, and are most often Western.
   */
  private static Charset codePage(byte[] bytes) {
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    for (int i = 0, run = 0; i < length; i++) {
      run = bytes[i] < 0 ? run + 1 : 0;
      if (run == SHORTEST_FOREIGN_WORD) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, length);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        if (name != null && Charset.isSupported(name)) {
          return Charset.forName(name);
        }
        break;
      }
    }
    return Charset.forName("windows-1252");
  }

  private static Charset unicodeForm(byte[] bytes) {
    // Without a mark, the wide forms show in where ASCII characters leave their zero bytes.
    int groups = Math.min(bytes.length, SNIFFED_BYTES) / 4;
    int[] zeros = new int[4];
    for (int i = 0; i < 4 * groups; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    // Zeros that pad fields fall on every place alike.
    int fewest = Arrays.stream(zeros).min().orElse(0);
    int pattern = 0;
    for (int count : zeros) {
      pattern = 2 * pattern + (2 * count > groups && count > 2 * fewest ? 1 : 0);
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || pattern == 0b0111) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF) || pattern == 0b1110) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || pattern == 0b0101) {
      return UTF_16LE;
    }
    return startsWith(bytes, 0xFE, 0xFF) || pattern == 0b1010 ? UTF_16BE : UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
