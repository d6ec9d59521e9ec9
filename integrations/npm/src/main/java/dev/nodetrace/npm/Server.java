package dev.nodetrace.npm;

import dev.nodetrace.TraceException;
import dev.nodetrace.cli.internal.console.Failure;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves one Node process, with any number of requests at once, until its input ends. */
public final class Server {
  static final int PROTOCOL = 1;

  private final Frames frames;
  private final Questions questions;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Sessions sessions = new Sessions();

  Server(InputStream in, OutputStream out) {
    this.frames = new Frames(in, out);
    this.questions = new Questions(frames);
  }

  /** The input ends when Node does, for whatever reason. Then no trace is worth finishing. */
  public static void main(String[] arguments) {
    NodeWatch.begin();
    int status = 0;
    try {
      new Server(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out))
          .run();
    } catch (IOException | RuntimeException | VirtualMachineError fault) {
      System.err.println(describe(fault));
      status = 1;
    }
    Runtime.getRuntime().halt(status);
  }

  void run() throws IOException {
    try {
      Message hello = frames.read();
      if (hello != null && hello.number("protocol") != PROTOCOL) {
        throw new IOException(
            "the package speaks protocol "
                + hello.number("protocol")
                + ", but its jars speak "
                + PROTOCOL
                + "; install it again");
      }
      for (Message message; (message = frames.read()) != null; ) {
        take(message);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private void take(Message message) throws IOException {
    switch (message.text("type")) {
      case "answer" -> questions.answer(message);
      case "forget" -> sessions.forget(message.number("cache"));
      case "trace" -> {
        Session session =
            message.has("cache") ? sessions.of(message.number("cache")) : new Session(false);
        serve(message, () -> new TraceRequest(message, session, questions).run());
      }
      case "resolve" ->
          serve(message, () -> Map.of("files", ResolveRequest.run(message, questions)));
      default -> throw new IOException("unknown type of message: " + message.text("type"));
    }
  }

  private void serve(Message request, Callable<Map<String, Object>> work) {
    long id = request.number("id");
    threads.execute(
        () -> {
          Map<String, Object> reply;
          try {
            reply = Map.of("type", "done", "id", id, "result", work.call());
          } catch (Exception | VirtualMachineError | LinkageError failure) {
            reply = Map.of("type", "failed", "id", id, "message", describe(failure));
          }
          try {
            frames.write(reply);
          } catch (IOException gone) {
            // Node has ended, and the reading thread is about to see that.
          }
        });
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; allow more, as in NODETRACE_JAVA_OPTS=-Xmx4g";
    }
    return failure instanceof TraceException
            || failure instanceof Failure
            || failure instanceof IllegalArgumentException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }
}
