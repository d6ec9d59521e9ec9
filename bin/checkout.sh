# The launcher's part for a checkout: sets $home to a build of the sources as they are now.
# It builds a copy of them under .build, so that it and Maven runs in the checkout never meet.
# shellcheck shell=sh disable=SC2154 # The launcher sets $root and $cache.

modules='fs-port fs-adapters resolver-core analyzer-core trace-app'
builds=$root/.build

# $builds/current names the build, and dates from just before its sources were copied.
# Deleting a file makes its folder newer.
is_current() {
  [ -f "$builds/current" ] && read -r home <"$builds/current" || return 1
  home=$builds/$home
  set -- "$root/pom.xml"
  for module in $modules; do
    set -- "$@" "$root/$module/pom.xml" "$root/$module/src/main"
  done
  [ -d "$home/lib" ] && [ -z "$(find "$@" -newer "$builds/current" 2>/dev/null)" ]
}

# The lock is a link whose target is its owner's process number.
lock() {
  waited=0
  until ln -s $$ "$builds/lock" 2>/dev/null; do
    owner=$(readlink "$builds/lock")
    if [ -n "$owner" ] && { [ "$owner" = $$ ] || ! kill -0 "$owner" 2>/dev/null; }; then
      [ "$(readlink "$builds/lock")" != "$owner" ] || rm -f "$builds/lock"
    fi
    [ "$waited" -ne 1 ] || echo 'nodetrace: waiting for another run to finish building' >&2
    [ "$waited" -lt 900 ] || fail "gave up waiting; if no build is running, delete $builds/lock"
    waited=$((waited + 1))
    sleep 1
  done
}

# Copies the first module that differs and all after it, so that Maven compiles those afresh.
copy_sources() {
  cmp -s "$root/pom.xml" "$copy/pom.xml" || rm -rf "$copy"
  mkdir -p "$copy" && cp -R "$root/pom.xml" "$root/.mvn" "$root/bin" "$copy" || return 1
  # Maven reads the pom of every module, also of those that it does not build.
  for pom in "$root"/conformance-tests/pom.xml "$root"/integrations/*/pom.xml; do
    to=$copy${pom#"$root"}
    mkdir -p "${to%/*}" && cp -f "$pom" "$to" || return 1
  done
  changed=
  for module in $modules; do
    from=$root/$module to=$copy/$module
    [ -z "$changed" ] && cmp -s "$from/pom.xml" "$to/pom.xml" &&
      diff -r "$from/src/main" "$to/src/main" >/dev/null 2>&1 && continue
    changed=yes
    rm -rf "$to" && mkdir -p "$to/src" && cp "$from/pom.xml" "$to" || return 1
    [ ! -d "$from/src/main" ] || cp -R "$from/src/main" "$to/src" || return 1
  done
  chmod -R u+w "$copy"
}

build() (
  lock
  trap 'rm -f "$builds/lock"' EXIT
  trap 'exit 1' HUP INT TERM
  is_current && exit
  previous=${home##*/} copy=$builds/sources name=build-$(date +%s)-$$
  # The mark says that the current build was made from the copy as it stands.
  [ -f "$builds/built" ] && [ -d "$home/lib" ] && reusable=yes || reusable=
  rm -f "$builds/built"
  echo "$name" >"$builds/next"
  copy_sources || fail "cannot copy the sources to $copy"
  if [ -n "$reusable" ] && [ -z "$changed" ]; then
    touch -r "$builds/next" "$builds/current" && : >"$builds/built"
    exit
  fi
  command -v mvn >/dev/null || fail 'Maven is needed to build a checkout: put mvn on the PATH'
  echo 'nodetrace: building from source' >&2
  set -- -B -q -Dquick -Dmaven.test.skip -Ddistribution.formats=dir -pl trace-app -am package
  if ! (cd "$copy" && mvn "$@") >"$builds/log" 2>&1; then
    cat "$builds/log" >&2
    fail 'the build failed'
  fi
  mv "$copy/trace-app/target/nodetrace/nodetrace" "$builds/$name" &&
    mv "$builds/next" "$builds/current" && : >"$builds/built" || exit 1
  # A run may still be using the build before this one.
  for old in "$builds"/build-*; do
    case ${old##*/} in "$name" | "$previous") ;; *) rm -rf "$old" ;; esac
  done
) </dev/null >&2

home=
if ! is_current; then
  if ! mkdir -p "$builds" 2>/dev/null || [ ! -w "$builds" ]; then
    builds=$cache/checkout-$(printf %s "$root" | cksum | tr ' ' -)
  fi
  if ! is_current; then
    mkdir -p "$builds" && build && read -r home <"$builds/current" || exit 1
    home=$builds/$home
  fi
fi
