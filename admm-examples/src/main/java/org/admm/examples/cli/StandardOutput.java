package org.admm.examples.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/** Standard output, for which a full disk is an error, but not a reader that has seen enough. */
public final class StandardOutput extends PrintWriter {
  public StandardOutput(Charset charset) {
    super(System.out, true, charset);
  }

  @Override
  public boolean checkError() {
    return super.checkError() && !isPipe();
  }

  /** Java tells a broken pipe only by a message in the user's language. A pipe has no position. */
  static boolean isPipe() {
    try {
      // Closing this stream would close standard output.
      return new FileOutputStream(FileDescriptor.out).getChannel().position() < 0;
    } catch (IOException noPosition) {
      return true;
    }
  }
}
