// Makes the Java runtime of the platform package. Our classes are linked into it as one module, because only
// then does a class archive of them survive installation: one of jars is tied to their paths and dates.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const MODULE = 'dev.nodetrace.npm';
const run = (file, args, options) => execFileSync(file, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], ...options });

/** Gives the module's jar. The notices of the libraries are moved to work/legal. */
function mergeJars({ jdk, jars, work, version }) {
  const jar = path.join(jdk, 'bin', 'jar');
  const classes = path.join(work, 'classes');
  const services = new Set();
  fs.mkdirSync(classes);
  for (const name of fs.readdirSync(jars).sort()) {
    run(jar, ['xf', path.join(jars, name)], { cwd: classes });
    const descriptor = path.join(classes, 'module-info.class');
    if (fs.existsSync(descriptor)) {
      for (const [line] of run(jar, ['--describe-module', '--file', path.join(jars, name)]).matchAll(/^(uses|provides) \S+( with \S+)?/gm)) services.add(`${line};`);
      fs.rmSync(descriptor);
    }
    const about = path.join(classes, 'META-INF');
    fs.mkdirSync(about, { recursive: true });
    for (const notice of fs.readdirSync(about).filter((file) => /LICENSE|NOTICE/.test(file))) {
      fs.cpSync(path.join(about, notice), path.join(work, 'legal', path.parse(name).name, notice));
    }
    fs.rmSync(about, { recursive: true });
  }
  fs.writeFileSync(path.join(work, 'module-info.java'), `module ${MODULE} { requires java.xml; ${[...services].join(' ')} }`);
  run(path.join(jdk, 'bin', 'javac'), ['-nowarn', '--patch-module', `${MODULE}=${classes}`, '-d', classes, path.join(work, 'module-info.java')]);
  const merged = path.join(work, 'module.jar');
  // With a main class, jlink resolves the module beforehand.
  run(jar, ['--create', '--no-compress', '--file', merged, '--module-version', version, '--main-class', `${MODULE}.Server`, '-C', classes, '.']);
  return merged;
}

/** The archive holds the classes that the command and the API load for a small project. */
function addClassArchive(runtime, { jars, work }) {
  const java = path.join(runtime, 'bin', 'java');
  const project = path.join(work, 'project');
  const lists = ['command', 'api'].map((name) => path.join(work, `${name}.txt`));
  fs.mkdirSync(project);
  run(java, [`-XX:DumpLoadedClassList=${lists[0]}`, '-cp', path.join(jars, '*'), 'dev.nodetrace.cli.Training', project]);
  const call = `require(${JSON.stringify(path.resolve('src/main/js'))}).nodeFileTrace(['main.cjs'], { cache: {}, ignore: '*.md', readFile: fs.promises.readFile })`;
  run(process.execPath, ['-e', call], { cwd: project, env: { ...process.env, JAVA_HOME: runtime, JDK_JAVA_OPTIONS: `"-XX:DumpLoadedClassList=${lists[1].replaceAll('\\', '/')}"` } });
  const lines = lists.flatMap((list) => fs.readFileSync(list, 'utf8').split('\n').slice(0, -1)).map((line) => line.replace(/ id: \d+$/, ''));
  fs.writeFileSync(lists[0], `${[...new Set(lines)].join('\n')}\n`);
  // It must not be the runtime's default archive: Java 17 crashes if it meets these classes on a class path.
  const archive = `-XX:SharedArchiveFile=${path.join(runtime, 'nodetrace.jsa')}`;
  run(java, ['-XX:+UseG1GC', '-Xshare:dump', '-Xlog:disable', archive, `-XX:SharedClassListFile=${lists[0]}`, '-m', MODULE]);
}

/** npm packs no symbolic links, and jlink makes some among the legal notices. */
function replaceLinks(folder) {
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const file = path.join(folder, name);
    if (!fs.lstatSync(file).isSymbolicLink()) continue;
    const content = fs.readFileSync(file);
    fs.rmSync(file);
    fs.writeFileSync(file, content);
  }
}

/**
 * docs/internals/runtime.md says why java.base and java.xml are enough. Only a runtime that can run here gets a class archive.
 * @param {string} runtime the folder to make
 * @param {{ jdk: string, targetJdk: string, jars: string, work: string, version: string }} build
 */
export function makeRuntime(runtime, build) {
  const { jdk, targetJdk, work } = build;
  const modules = [mergeJars(build), ...(targetJdk === jdk ? [] : [path.join(targetJdk, 'jmods')])];
  run(path.join(jdk, 'bin', 'jlink'), [
    '--module-path', modules.join(path.delimiter), '--add-modules', MODULE, '--strip-java-debug-attributes', '--no-header-files', '--no-man-pages', '--output', runtime,
  ]);
  fs.cpSync(path.join(work, 'legal'), path.join(runtime, 'legal'), { recursive: true });
  if (targetJdk === jdk) addClassArchive(runtime, build);
  replaceLinks(runtime);
}
