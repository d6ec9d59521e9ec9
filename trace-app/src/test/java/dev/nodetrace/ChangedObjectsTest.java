package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A function has no bound, so its list must follow each change to what a path is made of. */
class ChangedObjectsTest {
  private static final String READ =
      "const read = (name) => require('fs').readFileSync(__dirname + '/texts/' + name + '.txt');\n";

  @ParameterizedTest(name = "{1} | {2}")
  @CsvSource(
      delimiter = '⇒',
      quoteCharacter = '§',
      textBlock =
          """
      en fr    ⇒ const s = require('./s'); s.c.l = 'fr'; s.f() ⇒ const c = { l: 'en' }; module.exports = { c, f: () => read(c.l) }
      en fr    ⇒ require('./s').l = 'fr' ⇒ exports.l = 'en'; exports.f = () => read(exports.l)
      en fr    ⇒ require('./s').c.l = 'fr' ⇒ const c = {}; exports.c = c; exports.f = () => read(c.l ?? 'en')
      en fr    ⇒ require('./s').c.i = { l: 'fr' } ⇒ const c = { i: { l: 'en' } }; exports.c = c; exports.f = () => read(c.i.l)
      en fr    ⇒ require('./s').i.l = 'fr' ⇒ const c = { i: { l: 'en' } }; exports.i = c.i; exports.f = () => read(c.i.l)
      en fr    ⇒ require('./s').l = 'fr' ⇒ exports.l = 'en'; exports.f = () => require('fs').openSync('texts/' + exports.l + '.txt')
      en fr    ⇒ require('./s').l = 'fr' ⇒ exports.l = 'en'; exports.f = () => require('lib').load('texts/' + exports.l + '.txt')
      en fr    ⇒ require('lib').load('texts/' + (Date.now() ? 'en' : 'fr') + '.txt') ⇒
      de en fr ⇒ require('lib').load('texts/' + 'a,b,c,d,f,g,h,i,j,k,l,m,n,de,en,fr'.split(',')[Date.now()] + '.txt') ⇒
      en fr    ⇒ Object.assign(require('./s').c, { l: 'fr' }) ⇒ const c = { l: 'en' }; exports.c = c; exports.f = () => read(c.l)
      en fr    ⇒ import { c } from './s.js'; c.l = 'fr' ⇒ export const c = { l: 'en' }; export const f = () => read(c.l)
      en fr    ⇒ import c from './s.js'; c['l'] = 'fr' ⇒ const c = { l: 'en' }; export default c; export const f = () => read(c.l)
      de en fr ⇒ exports.handler = (event) => { require('./s').c.l = event.l } ⇒ const c = { l: 'en' }; exports.c = c; exports.f = () => read(c.l)
      en fr    ⇒ require('./index').s.c.l = 'fr' ⇒ const c = { l: 'en' }; exports.c = c; exports.f = () => read(c.l)
      en fr    ⇒ const c = require('./c.json'); require('./s'); read(c.l) ⇒ require('./c.json').l = 'fr'
      en fr    ⇒ require('./french')(require('./s').c) ⇒ const c = { l: 'en' }; exports.c = c; exports.f = () => read(c.l)
      en fr    ⇒ const c = { l: 'en' }; require('./s')(c); read(c.l) ⇒ module.exports = (c) => { c.l = 'fr' }
      en fr    ⇒ const all = ['en']; require('./s')(all); all.forEach(read) ⇒ module.exports = (all) => all.push('fr')
      en fr    ⇒ require('./s').all.push('fr') ⇒ const all = ['en']; module.exports = { all, f: () => all.forEach(read) }
      en fr    ⇒ require('./s').m.set('l', 'fr') ⇒ const m = new Map([['l', 'en']]); module.exports = { m, f: () => read(m.get('l')) }
      en fr    ⇒ require('./s').all.add('fr') ⇒ const all = new Set(['en']); module.exports = { all, f: () => all.forEach(read) }
      fr       ⇒ const all = new Set(); all.add('fr'); for (const name of all) read(name) ⇒
      en fr    ⇒ require('./s').c.y = 'fr' ⇒ const c = { x: 'en' }; module.exports = { c, f: () => Object.values(c).forEach(read) }
      de en fr ⇒ require('./s').c.fr = 1 ⇒ const c = { en: 1 }; module.exports = { c, f: () => Object.keys(c).forEach(read) }
      en fr    ⇒ require('./s').c.l = 'fr' ⇒ const c = { l: null }; exports.c = c; exports.f = () => read(c.l ?? 'en')
      en fr    ⇒ require('./s').l = 'fr' ⇒ exports.f = () => read(exports.l ?? 'en')
      en fr    ⇒ const A = require('./s'); new A().l = 'fr' ⇒ module.exports = class { l = 'en'; f() { read(this.l) } }
      en fr    ⇒ class B extends require('./s') { l = 'fr' } ⇒ module.exports = class { l = 'en'; f() { read(this.l) } }
      en fr    ⇒ class B extends require('./s') { l() { return 'fr' } } ⇒ module.exports = class { l() { return 'en' } f() { read(this.l()) } }
      en fr    ⇒ class B extends require('./s') { static l = 'fr' } ⇒ module.exports = class { static l = 'en'; static f() { read(this.l) } }
      en fr    ⇒ class B extends require('./s') {} class C extends B { constructor() { super(); this.l = 'fr' } } ⇒ module.exports = class { l = 'en'; f() { read(this.l) } }
      en fr    ⇒ const c = { l: 'en' }; process.on('c', (x) => { x.l = 'fr' }); process.emit('c', c); read(c.l) ⇒
      en fr    ⇒ const c = [{ l: 'en' }]; c.find(Boolean).l = 'fr'; read(c[0].l) ⇒
      en fr    ⇒ const c = { l: 'en' }; const get = () => c; get().l = 'fr'; read(c.l) ⇒
      en fr    ⇒ const p = 'x/en'.split('/'); function f() { read(p[1]) } f(); p[1] = 'fr'; f() ⇒
      fr       ⇒ const p = 'x/en'.split('/'); p.pop(); p.push('fr'); exports.f = () => read(p[1]) ⇒
      fr       ⇒ const u = require('url').pathToFileURL(__dirname); u.pathname += '/texts/fr.txt' ⇒
      en       ⇒ require('./s').other.l = 'fr' ⇒ const c = { l: 'en' }; module.exports = { c, other: {}, f: () => read(c.l) }
      en       ⇒ require('./s').c.other = 'fr' ⇒ const c = { l: 'en' }; module.exports = { c, f: () => read(c.l) }
      en       ⇒ require('./s'); exports.handler = (event) => { event.l = 'fr' } ⇒ const c = { l: 'en' }; module.exports = { c, f: () => read(c.l) }
      en       ⇒ const c = { l: 'en' }; exports.handler = (event) => { event.l = 'fr'; read(c.l) } ⇒
      en       ⇒ const c = { l: 'en' }; console.log(c); exports.handler = (event) => { event.x = 'fr'; read(c[event.k]) } ⇒
      en       ⇒ require('./s'); class B { l = 'fr' } new B().l = 'de' ⇒ module.exports = class { l = 'en'; f() { read(this.l) } }
      """)
  void listsEachTextThatAChangeMayChoose(String texts, String main, @Nullable String other) {
    Sample sample =
        Sample.of(withReader(main))
            .with("s.js", withReader(Objects.requireNonNullElse(other, "")))
            .with("index.js", "exports.s = require('./s')")
            .with("french.js", "module.exports = (c) => { c.l = 'fr' }")
            .with("node_modules/lib/index.js", "")
            .with("c.json", "{\"l\": \"en\"}");
    List.of("de", "en", "fr").forEach(name -> sample.with("texts/" + name + ".txt", ""));

    TraceResult result = sample.trace();

    assertThat(result.fileList().stream().filter(file -> file.endsWith(".txt")))
        .containsExactlyElementsOf(
            Stream.of(texts.split(" ")).map(name -> "texts/" + name + ".txt").toList());
    assertThat(result.warnings()).isEmpty();
  }

  /** A reader that nothing calls would be taken to read any text. */
  private static String withReader(String code) {
    return code.contains("read") ? READ + code : code;
  }

  @Test
  void aCachedListFollowsAChangeThatAnotherModuleGains() {
    Sample sample =
        Sample.of("require('./s')")
            .with("s.js", READ + "exports.l = 'en'; exports.f = () => read(exports.l)")
            .with("texts/en.txt", "")
            .with("texts/fr.txt", "");
    NodeTrace.Builder cached = sample.builder().cacheDir(sample.path("/cache"));
    assertThat(sample.trace(cached).fileList()).doesNotContain("texts/fr.txt");

    sample.with("main.js", "require('./s').l = 'fr'");

    assertThat(sample.trace(cached).fileList()).contains("texts/en.txt", "texts/fr.txt");
  }
}
