package dev.nodetrace.resolver.packages;

import dev.nodetrace.resolver.internal.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a package.json may name a repository on a well-known host. */
final class Repositories {
  private static final Map<String, String> HOSTS =
      Map.of(
          "github", "github.com",
          "gitlab", "gitlab.com",
          "bitbucket", "bitbucket.org",
          "gist", "gist.github.com");
  private static final String PATH = "(?<path>[\\w-][\\w./-]*?)(?:\\.git)?/?(?<ref>#.*)?";
  private static final Pattern SHORTHAND = Pattern.compile("(?:(?<host>[a-z]+):)?" + PATH);
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:(?:git\\+)?(?<scheme>https?|ssh|git)://)?(?<user>[^@/]+@)?(?:www\\.)?"
              + "(?<host>[\\w.]+)[:/]"
              + PATH);

  /**
   * A repository on one of the hosts.
   *
   * @param access what stands before the host in its URL
   * @param place the host and the path, without {@code .git}
   * @param ref a branch or commit with its {@code #}, or nothing
   */
  private record Hosted(String access, String place, String ref) {
    Hosted(String access, String host, Matcher rest) {
      this(
          access,
          host + "/" + rest.group("path"),
          Objects.requireNonNullElse(rest.group("ref"), ""));
    }
  }

  private Repositories() {}

  /** The field as an object with a full URL, or null if it names no repository. */
  static @Nullable Map<String, Object> normal(@Nullable Object written) {
    Map<String, Object> repository = new LinkedHashMap<>(Json.object(written));
    if (written instanceof String url) {
      repository.put("type", "git");
      repository.put("url", url);
    }
    if (!(repository.get("url") instanceof String url) || url.isBlank()) {
      return null;
    }
    hosted(url).ifPresent(at -> repository.put("url", at.access + at.place + ".git" + at.ref));
    return repository;
  }

  static Optional<String> webPage(String url) {
    // Packages of a monorepo often name their own folder.
    return hosted(url.replaceFirst("(/-)?/tree/.*", "")).map(at -> "https://" + at.place);
  }

  static String tracker(String webPage) {
    return webPage.startsWith("https://gist.") ? webPage : webPage + "/issues";
  }

  private static Optional<Hosted> hosted(String url) {
    Matcher address = ADDRESS.matcher(url);
    if (address.matches() && HOSTS.containsValue(address.group("host"))) {
      // A deeper path is a page within the repository, except on GitLab, whose groups nest.
      boolean page = slashes(address) > 1 && !address.group("host").equals("gitlab.com");
      return page || address.group("path").contains("/-/")
          ? Optional.empty()
          : Optional.of(new Hosted(access(address), address.group("host"), address));
    }
    Matcher shorthand = SHORTHAND.matcher(url);
    if (!shorthand.matches() || (shorthand.group("host") == null && slashes(shorthand) != 1)) {
      return Optional.empty();
    }
    String host = HOSTS.get(Objects.requireNonNullElse(shorthand.group("host"), "github"));
    return Optional.ofNullable(host).map(known -> new Hosted("git+https://", known, shorthand));
  }

  private static String access(Matcher address) {
    String user = Objects.requireNonNullElse(address.group("user"), "");
    String scheme =
        Objects.requireNonNullElse(address.group("scheme"), user.isEmpty() ? "https" : "ssh");
    return (scheme.equals("git") ? "" : "git+") + scheme + "://" + user;
  }

  private static long slashes(Matcher matched) {
    return matched.group("path").chars().filter(c -> c == '/').count();
  }
}
