// Names from the project reach the page only as text nodes and attribute values, never as markup.
'use strict';

/**
 * The trace, as ReportPage.java writes it. A file names its package and its parent by their index.
 * @typedef {object} Data
 * @property {string[]} entries
 * @property {[name: string, version: string, folder: string][]} packages
 * @property {string[]} duplicates
 * @property {[name: string, bytes: number, owner: number, parent?: number, line?: number, source?: string, type?: string][]} files
 * @property {Warning[]} warnings
 */
/** @typedef {{ file: string, line?: number, code: string, message: string }} Warning */
/** @typedef {{ name: string, folder: string, label: string, bytes: number, tile?: HTMLElement }} Package */
/**
 * @typedef {object} TracedFile
 * @property {string} name
 * @property {string} lower the name in lower case, for searching
 * @property {number} bytes
 * @property {Package} owner
 * @property {number} parent the index of the file that needs this one, or -1
 * @property {number} [line]
 * @property {string} [source]
 * @property {string} [type]
 * @property {HTMLElement} [row]
 */
/** @typedef {Node | string} Content */

const PAGE = 200;
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const search = /** @type {HTMLInputElement} */ (byId('search'));
/** @type {Data} */
const data = JSON.parse(byId('data').textContent);
/** @type {Package[]} */
const packages = data.packages.map(([name, version, folder]) => ({
  name, folder, label: name ? name + (version && `@${version}`) : 'Own files', bytes: 0,
}));
/** @type {TracedFile[]} */
const files = data.files.map(([name, bytes, owner, parent = -1, line, source, type]) => ({
  name, lower: name.toLowerCase(), bytes, owner: packages[owner], parent, line, source, type,
}));
for (const file of files) file.owner.bytes += file.bytes;
const byName = new Map(files.map((file) => [file.name, file]));
const largestFirst = [...files].sort((a, b) => b.bytes - a.bytes);
/** @param {{ bytes: number }[]} items */
const sum = (items) => items.reduce((bytes, item) => bytes + item.bytes, 0);
/** @type {(number: number, noun: string) => string} */
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
/** @type {{ owner: Package | null, chosen: TracedFile | null, matches: TracedFile[] }} */
const state = { owner: null, chosen: null, matches: [] };

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Content[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {number} bytes */
function size(bytes) {
  const unit = bytes < 1000 ? 0 : Math.min(4, Math.floor(Math.log10(bytes) / 3));
  return unit ? `${(bytes / 1000 ** unit).toFixed(1)} ${' kMGT'[unit]}B` : `${bytes} B`;
}

/**
 * Makes a whole group one Tab stop, with the arrow keys inside it.
 * @param {HTMLElement} group
 * @param {(item: HTMLElement) => void} onMove
 */
function arrowKeys(group, onMove = () => {}) {
  group.addEventListener('focusin', ({ target }) => {
    if (target === group || !(target instanceof HTMLElement)) return;
    for (const stop of group.querySelectorAll('[tabindex="0"]')) stop.setAttribute('tabindex', '-1');
    target.tabIndex = 0;
  });
  group.addEventListener('keydown', (event) => {
    const { nextElementSibling: next, previousElementSibling: previous } = /** @type {Element} */ (event.target);
    /** @type {Record<string, Element | null>} */
    const moves = {
      ArrowDown: next, ArrowRight: next, ArrowUp: previous, ArrowLeft: previous,
      Home: group.firstElementChild, End: group.lastElementChild,
    };
    const item = moves[event.key];
    if (!(item instanceof HTMLElement)) return;
    event.preventDefault();
    item.focus();
    onMove(item);
  });
}

/**
 * Fills the box with strips along its shorter side, each as long as keeps its tiles nearest to square.
 * @param {Package[]} items
 * @param {number} width
 * @param {number} height
 */
function layOut(items, width, height) {
  const scale = (width * height) / sum(items);
  /** @type {[left: number, top: number, width: number, height: number][]} */
  const boxes = [];
  let [x, y] = [0, 0];
  while (boxes.length < items.length) {
    const start = boxes.length;
    const upright = width - x >= height - y;
    const side = upright ? height - y : width - x;
    /** @param {number} end */
    const worstRatio = (end) => {
      const square = ((sum(items.slice(start, end)) * scale) / side) ** 2;
      return Math.max((items[start].bytes * scale) / square, square / (items[end - 1].bytes * scale));
    };
    let end = start + 1;
    while (end < items.length && worstRatio(end + 1) <= worstRatio(end)) end++;
    const depth = (sum(items.slice(start, end)) * scale) / side;
    let along = 0;
    for (const item of items.slice(start, end)) {
      const length = (item.bytes * scale) / depth;
      boxes.push(upright ? [x, y + along, depth, length] : [x + along, y, length, depth]);
      along += length;
    }
    if (upright) x += depth;
    else y += depth;
  }
  return boxes;
}

function drawTreemap() {
  const map = byId('treemap');
  const shown = packages.filter((owner) => owner.bytes > 0);
  const boxes = layOut(shown, map.clientWidth || 1, map.clientHeight);
  shown.forEach((owner, i) => {
    const title = `${owner.label}, ${size(owner.bytes)}`;
    owner.tile ??= map.appendChild(element('button', {
      className: 'tile', title, ariaLabel: title, ariaPressed: 'false', tabIndex: i ? -1 : 0,
      onclick: () => chooseOwner(state.owner === owner ? null : owner),
    }, element('b', {}, owner.label), element('span', {}, size(owner.bytes))));
    const [left, top, width, height] = boxes[i];
    owner.tile.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px;--hue:${(215 + i * 47) % 360}`;
    owner.tile.children[0].toggleAttribute('hidden', width < 44 || height < 22);
    owner.tile.children[1].toggleAttribute('hidden', width < 44 || height < 40);
  });
}

/** @param {Package | null} owner */
function chooseOwner(owner) {
  state.owner?.tile?.setAttribute('aria-pressed', 'false');
  owner?.tile?.setAttribute('aria-pressed', 'true');
  state.owner = owner;
  byId('clear').hidden = !owner;
  byId('clear').textContent = owner ? `${owner.label} ×` : '';
  filterFiles();
}

function filterFiles() {
  const words = search.value.toLowerCase().split(/\s+/);
  state.matches = largestFirst.filter((file) =>
    (!state.owner || file.owner === state.owner) && words.every((word) => file.lower.includes(word)));
  byId('count').textContent = `${count(state.matches.length, 'file')}, ${size(sum(state.matches))}`;
  byId('files').replaceChildren();
  showMoreFiles();
  byId('files').scrollTop = 0;
  if (state.matches.length) chooseFile(state.matches[0]);
}

function showMoreFiles() {
  const list = byId('files');
  for (const file of state.matches.slice(list.children.length, list.children.length + PAGE)) {
    file.row = element('button', { className: 'row', tabIndex: list.children.length ? -1 : 0, onclick: () => chooseFile(file) },
      element('span', { className: 'path' }, file.name), element('span', { className: 'size' }, size(file.bytes)));
    list.append(file.row);
  }
}

/**
 * @param {string} name
 * @param {number} [line]
 */
function fileLink(name, line) {
  const text = line ? `${name}:${line}` : name;
  const file = byName.get(name);
  if (!file) return element('span', { className: 'path' }, text);
  const onclick = () => {
    chooseFile(file);
    byId('chain').focus();
  };
  return element('button', { className: 'path link', onclick }, text);
}

/** @param {TracedFile} file */
function chooseFile(file) {
  state.chosen?.row?.removeAttribute('aria-current');
  file.row?.setAttribute('aria-current', 'true');
  state.chosen = file;
  const standing = file.type ?? (data.entries.includes(file.name) ? 'entry' : 'included');
  byId('chain').replaceChildren(element('li', {}, element('b', { className: 'path' }, file.name), ` (${standing}, ${size(file.bytes)})`));
  for (let at = file; files[at.parent]; at = files[at.parent]) {
    byId('chain').prepend(element('li', {}, fileLink(files[at.parent].name, at.line), at.source ? element('code', {}, at.source) : ''));
  }
}

/**
 * @param {string} title
 * @param {Content[][]} items
 * @param {boolean} open
 */
function group(title, items, open) {
  const list = element('ul', {});
  for (const item of items) list.append(element('li', {}, ...item));
  return element('details', { open }, element('summary', {}, title), list);
}

function showWarnings() {
  /** @param {Warning} warning */
  const describe = ({ file, line, code, message }) => [fileLink(file, line), ' ', element('b', {}, code), ' ', message];
  /** @param {Warning} warning */
  const isOwn = (warning) => !/(^|\/)node_modules\//.test(warning.file);
  const own = data.warnings.filter(isOwn);
  const others = data.warnings.filter((warning) => !isOwn(warning));
  if (own.length) byId('warnings').append(group(`${own.length} in your own files`, own.map(describe), true));
  if (others.length) byId('warnings').append(group(`${others.length} in packages`, others.map(describe), !own.length));
  if (!data.warnings.length) byId('warnings').append(element('p', {}, 'None.'));
}

function showDuplicates() {
  const copies = data.duplicates.flatMap((name) => packages.filter((owner) => owner.name === name));
  /** @param {Package} owner */
  const describe = (owner) => [
    element('button', { className: 'path link', onclick: () => chooseOwner(owner) }, owner.label),
    ` ${size(owner.bytes)} in ${owner.folder}`,
  ];
  const title = `${count(data.duplicates.length, 'package')} in several versions`;
  if (copies.length) byId('duplicates').append(group(title, copies.map(describe), false));
}

const darkPreferred = matchMedia('(prefers-color-scheme: dark)');
/** @param {boolean} dark */
const setTheme = (dark) => { document.documentElement.dataset.theme = dark ? 'dark' : 'light'; };
setTheme(darkPreferred.matches);
darkPreferred.onchange = () => setTheme(darkPreferred.matches);
byId('theme').onclick = () => setTheme(document.documentElement.dataset.theme !== 'dark');

const more = data.entries.length > 3 ? ` and ${data.entries.length - 3} more` : '';
byId('title').textContent = data.entries.slice(0, 3).join(', ') + more;
document.title = `${byId('title').textContent} - nodetrace`;
byId('summary').textContent = [
  size(sum(files)), count(files.length, 'file'),
  count(packages.filter((owner) => owner.name).length, 'package'), count(data.warnings.length, 'warning'),
].join(' · ');

search.oninput = filterFiles;
search.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
  event.preventDefault();
  byId('files').querySelector('button')?.focus();
};
byId('clear').onclick = () => {
  chooseOwner(null);
  search.focus();
};
byId('files').onscroll = () => {
  const list = byId('files');
  if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) showMoreFiles();
};
document.onkeydown = (event) => {
  if (event.key === '/' && event.target !== search) {
    event.preventDefault();
    search.focus();
  } else if (event.key === 'Escape') {
    search.value = '';
    chooseOwner(null);
  }
};
arrowKeys(byId('treemap'));
arrowKeys(byId('files'), (row) => row.click());
addEventListener('resize', drawTreemap);
drawTreemap();
filterFiles();
showDuplicates();
showWarnings();
