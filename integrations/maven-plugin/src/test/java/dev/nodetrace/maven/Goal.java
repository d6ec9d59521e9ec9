package dev.nodetrace.maven;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProjectHelper;

/** A goal in this JVM, with its fields set as Maven sets them. */
final class Goal {
  final TraceMojo mojo;
  final List<String> infos = new CopyOnWriteArrayList<>();
  final List<String> warnings = new CopyOnWriteArrayList<>();

  private Goal(TraceMojo mojo, Path basedir) {
    this.mojo = mojo;
    with("basedir", basedir.toFile());
    mojo.setLog(
        new SystemStreamLog() {
          @Override
          public void info(CharSequence message) {
            infos.add(message.toString());
          }

          @Override
          public void warn(CharSequence message) {
            warnings.add(message.toString());
          }
        });
  }

  static Goal build(Path basedir) {
    return new Goal(new BuildMojo(), basedir)
        .with("buildDirectory", basedir.resolve("target").toFile());
  }

  static Goal size(Path basedir) {
    return new Goal(new SizeMojo(), basedir);
  }

  Goal with(String parameter, Object value) {
    for (Class<?> type : List.of(mojo.getClass(), TraceMojo.class)) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(parameter)) {
          field.setAccessible(true);
          try {
            field.set(mojo, value);
          } catch (IllegalAccessException refused) {
            throw new LinkageError("cannot set " + field, refused);
          }
          return this;
        }
      }
    }
    throw new IllegalArgumentException("there is no parameter " + parameter);
  }

  /** Runs the goal, and gives the classifier of each archive that it hands to Maven. */
  List<String> classifiersAttached() throws MojoFailureException {
    List<String> classifiers = new ArrayList<>();
    InvocationHandler attach = (helper, method, given) -> classifiers.add((String) given[2]);
    Class<?>[] types = {MavenProjectHelper.class};
    with("attach", true)
        .with("artifacts", Proxy.newProxyInstance(getClass().getClassLoader(), types, attach))
        .run();
    return classifiers;
  }

  Goal run() throws MojoFailureException {
    mojo.execute();
    return this;
  }
}
