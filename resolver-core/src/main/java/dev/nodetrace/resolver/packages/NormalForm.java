package dev.nodetrace.resolver.packages;

import dev.nodetrace.resolver.internal.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one form that npm gives to fields which may be written in several. */
final class NormalForm {
  private static final Pattern VERSION = Pattern.compile("[=v\\s]*+(\\d+\\.\\d+\\.\\d+\\S*)\\s*");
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
      fields.put("version", version.matches() ? version.group(1) : text);
    }
    change("keywords", words -> words instanceof String text ? words(text) : Json.strings(words));
  }

  private void contents() {
    change("bin", any -> bin(fields));
    change("man", Json::strings);
    change("files", files -> files instanceof List<?> ? Json.strings(files) : null);
    change("scripts", JsonFiles::strings);
  }

  private void allPeople() {
    change("author", author -> people(author).stream().findFirst().orElse(null));
    change("contributors", NormalForm::people);
    change("maintainers", NormalForm::people);
  }

  private void allDependencies() {
    for (String kind :
        List.of("dependencies", "devDependencies", "peerDependencies", "optionalDependencies")) {
      change(kind, NormalForm::dependencies);
    }
    Map<String, String> all = new LinkedHashMap<>(JsonFiles.strings(fields.get("dependencies")));
    all.putAll(JsonFiles.strings(fields.get("optionalDependencies")));
    if (!all.isEmpty()) {
      fields.put("dependencies", all);
    }
    Object misspelt = fields.remove("bundledDependencies");
    if (misspelt != null) {
      fields.putIfAbsent("bundleDependencies", misspelt);
    }
  }

  private void links() {
    change("repository", Repositories::normal);
    change("bugs", NormalForm::bugs);
    change("homepage", page -> page instanceof String url ? withScheme(url) : null);
    if (Json.object(fields.get("repository")).get("url") instanceof String url) {
      Repositories.webPage(url)
          .ifPresent(
              page -> {
                fields.putIfAbsent("bugs", Map.of("url", Repositories.tracker(page)));
                fields.putIfAbsent("homepage", page + "#readme");
              });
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
    if (written instanceof String text) {
      put(bugs, text.contains("@") && !text.contains("/") ? "email" : "url", text);
    } else {
      put(bugs, "url", JsonFiles.strings(written).get("url"));
      put(bugs, "email", JsonFiles.strings(written).get("email"));
    }
    return bugs.isEmpty() ? null : bugs;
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
