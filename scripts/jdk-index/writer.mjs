import { brotliCompressSync } from "node:zlib";
import { storeConstant } from "../../src/classfile/jdk-format.js";

/** Larger chunks compress better, and smaller ones are quicker to open. */
const CHUNK_LENGTH = 64 * 1024;

/** Equal facts from several releases are stored once. */
class DatedFacts {
  #releases = new Map();

  add(fact, releases) {
    const json = JSON.stringify(fact);
    this.#releases.set(json, (this.#releases.get(json) ?? 0) | releases);
  }

  toJSON() {
    return [...this.#releases].map(([json, releases]) => [releases, JSON.parse(json)]);
  }
}

export class IndexWriter {
  classCount = 0;
  #packages = new Map();
  #modules = new DatedFacts();

  addModule({ name, transitive, exports }, releases) {
    this.#modules.add({ name, transitive: transitive.toSorted(), exports: exports.toSorted() }, releases);
  }

  addClass({ header, memberTypes, fields, methods }, releases) {
    const [, packageName, name] = /^(.*)\.([^.]*)$/.exec(header.binaryName);
    if (!this.#packages.has(packageName)) this.#packages.set(packageName, { releases: 0, classes: new Map() });
    const inPackage = this.#packages.get(packageName);
    inPackage.releases |= releases;
    if (!inPackage.classes.has(name)) {
      inPackage.classes.set(
        name,
        Array.from({ length: 4 }, () => new DatedFacts()),
      );
      this.classCount++;
    }
    const stored = inPackage.classes.get(name);
    [[header], memberTypes, fields.map(storeMember), methods.map(storeMember)].forEach((facts, part) => {
      for (const fact of facts) stored[part].add(fact, releases);
    });
  }

  finish() {
    const blocks = [];
    let offset = 0;
    const packages = {};
    for (const name of [...this.#packages.keys()].sort()) {
      const { releases, classes } = this.#packages.get(name);
      const chunks = splitIntoChunks(classes).map(({ first, text }) => {
        const block = brotliCompressSync(text);
        blocks.push(block);
        offset += block.length;
        return [first, offset - block.length, block.length];
      });
      packages[name] = [releases, chunks];
    }
    const directory = brotliCompressSync(JSON.stringify({ packages, modules: this.#modules }));
    const length = Buffer.alloc(4);
    length.writeUInt32BE(directory.length);
    return Buffer.concat([length, directory, ...blocks]);
  }
}

function storeMember({ name, access, signature, constant }) {
  return constant === undefined ? [name, access, signature] : [name, access, signature, storeConstant(constant)];
}

function splitIntoChunks(classes) {
  const chunks = [];
  for (const name of [...classes.keys()].sort()) {
    const line = `${name}\t${JSON.stringify(classes.get(name))}`;
    const last = chunks.at(-1);
    if (last && last.text.length + line.length < CHUNK_LENGTH) last.text += `\n${line}`;
    else chunks.push({ first: name, text: line });
  }
  return chunks;
}
