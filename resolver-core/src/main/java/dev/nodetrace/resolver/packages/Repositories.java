package dev.nodetrace.resolver.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.internal.Json;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a package.json may name a repository on a well-known host. */
final class Repositories {
  private static final String PATH = "(?<path>~?[\\w-][\\w./%@-]*?)/?(?:#(?<ref>.*))?";
  private static final Pattern SHORTHAND = Pattern.compile("(?:(?<host>[a-z]+):)?" + PATH);
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:(?:git\\+)?(?<scheme>https?|ssh|git)://)?(?<user>[^@/]+@)?(?:www\\.)?"
              + "(?<host>[\\w.]+)[:/]/?"
              + PATH);

  /** A host. Its name in lower case is its shorthand, as in {@code gitlab:owner/name}. */
  private enum Host {
    GITHUB("github.com", "/tree/"),
    GITLAB("gitlab.com", "/tree/"),
    BITBUCKET("bitbucket.org", "/src/"),
    GIST("gist.github.com", "/"),
    SOURCEHUT("git.sr.ht", "/tree/");

    final String domain;

    /** What stands between a repository and a branch in the address of its page. */
    final String beforeRef;

    Host(String domain, String beforeRef) {
      this.domain = domain;
      this.beforeRef = beforeRef;
    }
  }

  /**
   * A repository on one of the hosts.
   *
   * @param access what stands before the host in its URL
   * @param path its path there, without {@code .git}
   * @param ref a branch or commit, or nothing
   * @param isPage whether it was named by a page within it, such as that of a folder
   */
  private record Hosted(String access, Host host, String path, String ref, boolean isPage) {
    String url() {
      String fragment = ref.isEmpty() ? "" : "#" + ref;
      return host == Host.SOURCEHUT && access.startsWith("git+https:")
          ? page() + fragment
          : access + host.domain + "/" + path + ".git" + fragment;
    }

    String page() {
      return "https://" + host.domain + "/" + path;
    }

    String homepage() {
      String branch = ref.isEmpty() ? "" : host.beforeRef + URLEncoder.encode(ref, UTF_8);
      return page() + branch + (host == Host.GIST ? "" : "#readme");
    }

    Optional<String> tracker() {
      return host == Host.SOURCEHUT
          ? Optional.empty()
          : Optional.of(page() + (host == Host.GIST ? "" : "/issues"));
    }
  }

  private Repositories() {}

  /** The field as an object with a full URL, or null if it names no repository. */
  static @Nullable Map<String, Object> expanded(@Nullable Object written) {
    return withFullUrl(written, hosted -> !hosted.isPage);
  }

  /** As {@link #expanded}, and a page within a repository gives way to the repository. */
  static @Nullable Map<String, Object> normal(@Nullable Object written) {
    return withFullUrl(written, hosted -> true);
  }

  private static @Nullable Map<String, Object> withFullUrl(
      @Nullable Object written, Predicate<Hosted> rewritten) {
    Map<String, Object> repository = new LinkedHashMap<>(Json.object(written));
    if (written instanceof String url) {
      repository.put("type", "git");
      repository.put("url", url);
    }
    if (!(repository.get("url") instanceof String url) || url.isBlank()) {
      return null;
    }
    hosted(url).filter(rewritten).ifPresent(hosted -> repository.put("url", hosted.url()));
    return repository;
  }

  static Optional<String> homepage(String url) {
    return around(url).map(Hosted::homepage);
  }

  static Optional<String> tracker(String url) {
    return around(url).flatMap(Hosted::tracker);
  }

  /** Packages of a monorepo often name their own folder. On GitLab, npm leaves that URL alone. */
  private static Optional<Hosted> around(String url) {
    return hosted(url.contains(Host.GITLAB.domain) ? url.replaceFirst("(/-)?/tree/.*", "") : url);
  }

  private static Optional<Hosted> hosted(String url) {
    Matcher address = ADDRESS.matcher(url);
    if (address.matches()) {
      for (Host host : Host.values()) {
        if (host.domain.equals(address.group("host"))) {
          return on(host, access(address), address);
        }
      }
    }
    Matcher shorthand = SHORTHAND.matcher(url);
    String named = shorthand.matches() ? hostOf(shorthand) : "";
    for (Host host : Host.values()) {
      if (host.name().equalsIgnoreCase(named)) {
        return on(host, "git+https://", shorthand);
      }
    }
    return Optional.empty();
  }

  /** A bare {@code owner/name} is on GitHub. */
  private static String hostOf(Matcher shorthand) {
    boolean ownerAndName = shorthand.group("path").matches("[^/@~]+/[^/@]+");
    return Objects.requireNonNullElse(shorthand.group("host"), ownerAndName ? "github" : "");
  }

  private static Optional<Hosted> on(Host host, String access, Matcher matched) {
    boolean isAddress = matched.pattern().equals(ADDRESS);
    String path = matched.group("path");
    String ref = Objects.requireNonNullElse(matched.group("ref"), "");
    List<String> names = List.of(path.split("/"));
    // A deeper path is a page within the repository, except on GitLab, whose groups nest.
    boolean isPage = isAddress && names.size() > 2 && host != Host.GITLAB;
    if ((isAddress && names.size() < 2 && host != Host.GIST)
        || path.contains("/-/")
        || path.contains("/archive.tar.gz")
        || (isPage && !showsSources(host, names.get(2)))) {
      return Optional.empty();
    }
    if (host == Host.GIST) {
      path = names.get(Math.min(1, names.size() - 1));
    } else if (isPage) {
      path = names.get(0) + "/" + names.get(1);
      ref = host == Host.GITHUB && names.size() > 3 ? names.get(3).replaceAll("(?i)%2f", "/") : ref;
    }
    return Optional.of(new Hosted(access, host, path.replaceFirst("\\.git$", ""), ref, isPage));
  }

  /** Whether a page stands for its repository. A download does not. */
  private static boolean showsSources(Host host, String page) {
    return host == Host.GITHUB
        ? page.equals("tree")
        : !List.of("get", "raw", "archive").contains(page);
  }

  private static String access(Matcher address) {
    String user = Objects.requireNonNullElse(address.group("user"), "");
    String scheme =
        Objects.requireNonNullElse(address.group("scheme"), user.isEmpty() ? "https" : "ssh");
    return (scheme.equals("git") ? "" : "git+")
        + scheme
        + "://"
        + (scheme.equals("ssh") && user.isEmpty() ? "git@" : user);
  }
}
