package dev.nodetrace.resolver.packages;

import dev.nodetrace.resolver.internal.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one form that npm gives to fields which may be written in several. */
final class NormalForm {
  private static final Pattern VERSION = Pattern.compile("[=v\\s]*+(\\d+\\.\\d+\\.\\d+\\S*)\\s*");
  private static final Pattern LOOSE_VERSION =
      Pattern.compile(
          "(\\d++\\.\\d++\\.\\d++)(?:-?([a-zA-Z\\d-][a-zA-Z\\d.-]*+))?(?:\\+[a-zA-Z\\d.-]++)?");
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![^.])0+(?=\\d++(?![^.]))");
  private static final Pattern SCHEME = Pattern.compile("\\s*+[a-zA-Z][a-zA-Z\\d+.-]*+:");
  private static final String NO_README = "ERROR: No README data found!";
  private static final Pattern DEPENDENCY = Pattern.compile("(@?[^@\\s<>=]+)@?(.*)");
  private static final Pattern NAME = Pattern.compile("^([^(<]+)");
  private static final Pattern EMAIL = Pattern.compile("<([^<>]+)>");
  private static final Pattern URL = Pattern.compile("\\(([^()]+)\\)");

  private final Map<String, Object> fields;

  private NormalForm(Map<String, Object> written) {
    fields = new LinkedHashMap<>(written);
  }

  static Map<String, Object> of(Map<String, Object> written) {
    NormalForm form = new NormalForm(written);
    form.identity();
    form.contents();
    form.allPeople();
    form.allDependencies();
    form.links();
    return Collections.unmodifiableMap(form.fields);
  }

  private void identity() {
    change("name", name -> name instanceof String text ? text.strip() : name);
    if (fields.get("version") instanceof String text) {
      Matcher version = VERSION.matcher(text);
      fields.put("version", version.matches() ? version(version.group(1)) : text);
    }
    change(
        "keywords",
        words -> texts(words instanceof String text ? List.of(text.split(",\\s+")) : words));
    change("description", text -> text instanceof String ? text : null);
    if (fields.getOrDefault("description", "").equals("")
        && fields.get("readme") instanceof String readme
        && !readme.equals(NO_README)) {
      String paragraph = firstParagraph(readme);
      if (!paragraph.isEmpty()) {
        fields.put("description", paragraph);
      }
    }
  }

  /** Turns "01.2.3beta+build5" into "1.2.3-beta". */
  private static String version(String text) {
    Matcher parts = LOOSE_VERSION.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    String numbers = LEADING_ZEROS.matcher(parts.group(1)).replaceAll("");
    String prerelease = parts.group(2);
    return prerelease == null
        ? numbers
        : numbers + "-" + LEADING_ZEROS.matcher(prerelease).replaceAll("");
  }

  private static String firstParagraph(String markdown) {
    return markdown
        .lines()
        .map(String::strip)
        .dropWhile(line -> line.isEmpty() || line.startsWith("#"))
        .takeWhile(line -> !line.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private void contents() {
    change("bin", any -> bin(fields));
    change("man", Json::strings);
    change("files", NormalForm::texts);
    change("scripts", scripts -> scripts instanceof Map<?, ?> ? JsonFiles.strings(scripts) : null);
    fields.remove("modules");
    Map<String, String> scripts = JsonFiles.strings(fields.get("scripts"));
    if ("node-gyp rebuild".equals(scripts.get("install"))
        && scripts.getOrDefault("preinstall", "").isEmpty()) {
      fields.put("gypfile", true);
    }
  }

  private void allPeople() {
    change("author", author -> people(author).stream().findFirst().orElse(null));
    change("contributors", NormalForm::people);
    change("maintainers", NormalForm::people);
  }

  private void allDependencies() {
    for (String kind :
        List.of("dependencies", "devDependencies", "peerDependencies", "optionalDependencies")) {
      change(
          kind,
          written ->
              written instanceof Map<?, ?>
                      || written instanceof List<?>
                      || written instanceof String
                  ? dependencies(written)
                  : null);
    }
    Map<String, String> all = new LinkedHashMap<>(JsonFiles.strings(fields.get("dependencies")));
    all.putAll(JsonFiles.strings(fields.get("optionalDependencies")));
    Object misspelt = fields.remove("bundledDependencies");
    if (misspelt != null) {
      fields.putIfAbsent("bundleDependencies", misspelt);
    }
    // To npm's installer, true means all of the dependencies.
    change("bundleDependencies", names -> names instanceof Boolean ? names : texts(names));
    Json.strings(fields.get("bundleDependencies")).forEach(name -> all.putIfAbsent(name, "*"));
    if (!all.isEmpty()) {
      fields.put("dependencies", all);
    }
  }

  private void links() {
    if (fields.get("repositories") instanceof List<?> repositories && !repositories.isEmpty()) {
      fields.put("repository", repositories.get(0));
    }
    change("repository", Repositories::normal);
    change("bugs", NormalForm::bugs);
    change("homepage", page -> page instanceof String url ? withScheme(url) : null);
    if (Json.object(fields.get("repository")).get("url") instanceof String url) {
      Repositories.tracker(url)
          .ifPresent(tracker -> fields.putIfAbsent("bugs", Map.of("url", tracker)));
      Repositories.homepage(url).ifPresent(page -> fields.putIfAbsent("homepage", page));
    }
  }

  /** Replaces a field that is there; null removes it. */
  private void change(String key, Function<Object, @Nullable Object> normal) {
    fields.computeIfPresent(key, (same, value) -> normal.apply(value));
  }

  static Map<String, String> bin(Map<String, Object> fields) {
    if (fields.get("bin") instanceof String script && fields.get("name") instanceof String name) {
      return Map.of(name.substring(name.lastIndexOf('/') + 1).strip(), script);
    }
    return JsonFiles.strings(fields.get("bin"));
  }

  /** Old packages list theirs as {@code name@range}, in an array or in one string. */
  static Map<String, String> dependencies(@Nullable Object written) {
    Map<String, String> ranges = new LinkedHashMap<>(JsonFiles.strings(written));
    for (String item : written instanceof String text ? words(text) : Json.strings(written)) {
      Matcher dependency = DEPENDENCY.matcher(item.strip());
      if (dependency.matches()) {
        ranges.put(dependency.group(1), dependency.group(2).strip());
      }
    }
    return Collections.unmodifiableMap(ranges);
  }

  static List<Map<String, String>> people(@Nullable Object written) {
    Stream<?> all = written instanceof List<?> list ? list.stream() : Stream.ofNullable(written);
    return all.map(NormalForm::person).filter(person -> !person.isEmpty()).toList();
  }

  /** The short form is {@code Name <email> (url)}, each part optional. */
  private static Map<String, String> person(Object written) {
    Map<String, String> parts = JsonFiles.strings(written);
    Map<String, String> person = new LinkedHashMap<>();
    if (written instanceof String text) {
      put(person, "name", find(NAME, text));
      put(person, "email", find(EMAIL, text));
      put(person, "url", find(URL, text));
    } else {
      put(person, "name", parts.get("name"));
      put(person, "email", parts.getOrDefault("email", parts.get("mail")));
      put(person, "url", parts.getOrDefault("url", parts.get("web")));
    }
    return person;
  }

  private static @Nullable Map<String, String> bugs(Object written) {
    Map<String, String> bugs = new LinkedHashMap<>();
    Map<String, String> parts = JsonFiles.strings(written);
    String url =
        parts.getOrDefault("url", parts.getOrDefault("web", parts.getOrDefault("name", "")));
    String email = parts.getOrDefault("email", "");
    if (written instanceof String text) {
      boolean mail = isEmail(text) && !text.contains("://");
      url = mail ? "" : text;
      email = mail ? text : "";
    }
    put(bugs, "url", SCHEME.matcher(url).lookingAt() ? url : null);
    put(bugs, "email", isEmail(email) ? email : null);
    return bugs.isEmpty() ? null : bugs;
  }

  private static boolean isEmail(String text) {
    int at = text.indexOf('@');
    return at >= 0 && at < text.lastIndexOf('.');
  }

  /** The strings of a list that are not empty, or null if it is no list. */
  private static @Nullable List<String> texts(Object list) {
    return list instanceof List<?>
        ? Json.strings(list).stream().filter(text -> !text.isEmpty()).toList()
        : null;
  }

  private static @Nullable String withScheme(String url) {
    if (url.isBlank()) {
      return null;
    }
    return url.contains("://") ? url : "http://" + url;
  }

  private static List<String> words(String text) {
    return Stream.of(text.split("[,\\s]+")).filter(word -> !word.isEmpty()).toList();
  }

  private static @Nullable String find(Pattern part, String text) {
    Matcher matcher = part.matcher(text);
    return matcher.find() ? matcher.group(1) : null;
  }

  private static void put(Map<String, String> object, String key, @Nullable String value) {
    if (value != null && !value.isBlank()) {
      object.put(key, value.strip());
    }
  }
}
