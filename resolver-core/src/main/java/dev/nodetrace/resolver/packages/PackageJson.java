package dev.nodetrace.resolver.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A package.json and its place. Immutable.
 *
 * <p>The typed methods understand each way of writing their field, and treat a value of the wrong
 * type as absent. {@link #fields()} has everything as written, or as {@link #normalized()}.
 */
public final class PackageJson {
  /** An author, contributor or maintainer. */
  public record Person(Optional<String> name, Optional<String> email, Optional<String> url) {}

  /**
   * Where the sources are kept.
   *
   * @param type such as {@code git}
   * @param url with shorthands such as {@code owner/name} written out
   * @param directory the package's folder within the repository
   */
  public record Repository(String type, String url, Optional<String> directory) {}

  private final Path file;
  private final Map<String, Object> fields;

  PackageJson(Path file, Map<String, Object> fields) {
    this.file = file;
    this.fields = fields;
  }

  /**
   * Reads text as if it stood in the file, which is not touched.
   *
   * @throws IOException if the text is not a JSON object
   */
  public static PackageJson parse(String text, Path file) throws IOException {
    return new PackageJson(file, JsonFiles.strict(file, text.getBytes(UTF_8)));
  }

  /** Where it is. */
  public Path file() {
    return file;
  }

  /** The package's folder. */
  public Path root() {
    return file.resolveSibling("");
  }

  /**
   * All fields in the order written. A value is an unmodifiable {@link Map} or {@link List}, a
   * {@link String}, a {@link Double}, a {@link Boolean} or null.
   */
  public Map<String, @Nullable Object> fields() {
    return JsonFiles.published(fields);
  }

  /** The value that the keys lead to through nested objects. Empty if absent or null. */
  public Optional<Object> field(String... keys) {
    return JsonFiles.at(fields, keys);
  }

  /**
   * This package with its fields in npm's normal form: short forms written out, optional
   * dependencies counted among the dependencies, and {@code bugs} and {@code homepage} derived from
   * a hosted repository. Unlike npm, it refuses no name or version, and makes up none.
   */
  public PackageJson normalized() {
    return new PackageJson(file, NormalForm.of(fields));
  }

  /** The {@code name}. */
  public Optional<String> name() {
    return text("name");
  }

  /** The {@code version}. */
  public Optional<String> version() {
    return text("version");
  }

  /** The {@code description}. */
  public Optional<String> description() {
    return text("description");
  }

  /** The {@code main} file, relative to {@link #root()}. */
  public Optional<String> main() {
    return text("main");
  }

  /** Whether {@code type} is {@code module}. */
  public boolean isModule() {
    return "module".equals(fields.get("type"));
  }

  /** Whether {@code private} is true. */
  public boolean isPrivate() {
    return fields.get("private") instanceof Boolean flag && flag;
  }

  /** The commands in {@code scripts}, by name. */
  public Map<String, String> scripts() {
    return JsonFiles.strings(fields.get("scripts"));
  }

  /** The version ranges in {@code dependencies}, by package name. */
  public Map<String, String> dependencies() {
    return NormalForm.dependencies(fields.get("dependencies"));
  }

  /** The version ranges in {@code devDependencies}, by package name. */
  public Map<String, String> devDependencies() {
    return NormalForm.dependencies(fields.get("devDependencies"));
  }

  /** The version ranges in {@code peerDependencies}, by package name. */
  public Map<String, String> peerDependencies() {
    return NormalForm.dependencies(fields.get("peerDependencies"));
  }

  /** The version ranges in {@code optionalDependencies}, by package name. */
  public Map<String, String> optionalDependencies() {
    return NormalForm.dependencies(fields.get("optionalDependencies"));
  }

  /** The script of each command. A lone script is named after the package, without its scope. */
  public Map<String, String> bin() {
    return NormalForm.bin(fields);
  }

  /** The manual pages. */
  public List<String> man() {
    return List.copyOf(Json.strings(fields.get("man")));
  }

  /** The {@code repository}. */
  public Optional<Repository> repository() {
    Map<String, String> repository =
        JsonFiles.strings(Repositories.expanded(fields.get("repository")));
    return member(repository, "url")
        .map(
            url ->
                new Repository(
                    repository.getOrDefault("type", "git"), url, member(repository, "directory")));
  }

  /** The {@code author}. */
  public Optional<Person> author() {
    return people("author").stream().findFirst();
  }

  /** The {@code contributors}. */
  public List<Person> contributors() {
    return people("contributors");
  }

  /** The {@code maintainers}. */
  public List<Person> maintainers() {
    return people("maintainers");
  }

  /** The patterns in {@code workspaces}, or in Yarn's {@code workspaces.packages}. */
  public List<String> workspaces() {
    Object declared = fields.get("workspaces");
    return List.copyOf(
        Json.strings(declared instanceof Map<?, ?> yarn ? yarn.get("packages") : declared));
  }

  private List<Person> people(String key) {
    return NormalForm.people(fields.get(key)).stream()
        .map(one -> new Person(member(one, "name"), member(one, "email"), member(one, "url")))
        .toList();
  }

  private Optional<String> text(String key) {
    return fields.get(key) instanceof String text ? Optional.of(text) : Optional.empty();
  }

  private static Optional<String> member(Map<String, String> object, String key) {
    return Optional.ofNullable(object.get(key));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PackageJson that
        && file.equals(that.file)
        && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return file.hashCode();
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
