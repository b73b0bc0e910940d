// The newest release comes from the run-time image, which unlike ct.sym has internal packages and private members.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { ClassFile } from "../../src/classfile/class-file.js";
import { NEWEST_RELEASE, releaseBit } from "../../src/classfile/jdk-format.js";
import { parseClassSignature } from "../../src/classfile/signatures.js";
import { Access } from "../../src/declarations/compiled-class.js";

const isVisible = ({ access }) => (access & (Access.public | Access.protected)) !== 0;

export function readNewestRelease(home, writer) {
  const { classes, modules } = readImage(home);
  const release = releaseBit(NEWEST_RELEASE);
  for (const module of modules) writer.addModule(module, release);

  const packages = new Set(modules.flatMap((module) => [...module.exports, ...module.qualifiedExports]));
  const isOffered = (header) => isVisible(header) && (!header.outer || isOffered(classes.get(header.outer).header));
  const wanted = new Set(
    [...classes.keys()].filter(
      (name) => packages.has(name.replace(/\.[^.]*$/, "")) && isOffered(classes.get(name).header),
    ),
  );
  // The set grows meanwhile, by all that the wanted classes name.
  for (const name of wanted) {
    if (!classes.has(name)) continue;
    const facts = visiblePart(classes.get(name), classes);
    writer.addClass(facts, release);
    for (const named of namesIn(facts)) wanted.add(named);
  }
}

function readImage(home) {
  const folder = mkdtempSync(join(tmpdir(), "jdk-index-"));
  try {
    execFileSync(join(home, "bin/jimage"), [
      "extract",
      "--dir",
      folder,
      "--include",
      "regex:.*\\.class",
      join(home, "lib/modules"),
    ]);
    const classes = new Map();
    const modules = [];
    for (const path of readdirSync(folder, { recursive: true }).sort()) {
      if (!path.endsWith(".class")) continue;
      const file = new ClassFile(readFileSync(join(folder, path)));
      if (basename(path) === "module-info.class") modules.push(file.module());
      else {
        const facts = file.facts();
        classes.set(facts.header.binaryName, facts);
      }
    }
    return { classes, modules };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Private and package-private fields and member types stay only where they hide those of a supertype (JLS 8.3, 8.5). */
function visiblePart({ header, memberTypes, fields, methods }, classes) {
  const ancestors = ancestorsOf(header, classes);
  const hasVisibleType = (owner, name) => isVisible(classes.get(`${owner.binaryName}$${name}`)?.header ?? {});
  const hidesField = ({ name }) =>
    ancestors.some((type) => type.fields.some((field) => field.name === name && isVisible(field)));
  return {
    header,
    memberTypes: memberTypes.filter(
      (name) => hasVisibleType(header, name) || ancestors.some((type) => hasVisibleType(type.header, name)),
    ),
    fields: fields.filter((field) => isVisible(field) || hidesField(field)),
    methods: methods.filter(isVisible),
  };
}

function ancestorsOf(header, classes) {
  const { superclass, interfaces } = parseClassSignature(header.signature);
  const direct = [superclass, ...interfaces].flatMap((type) => classes.get(type?.binaryName) ?? []);
  return direct.flatMap((type) => [type, ...ancestorsOf(type.header, classes)]);
}

function namesIn({ header, memberTypes, fields, methods }) {
  const signatures = [header, ...fields, ...methods].map(({ signature }) => signature).join(";");
  const inSignatures = [...signatures.matchAll(/L([a-z]\w*\/[\w/$]+)/g)].map(([, name]) => name.replaceAll("/", "."));
  return [
    ...inSignatures,
    ...(header.outer ? [header.outer] : []),
    ...memberTypes.map((name) => `${header.binaryName}$${name}`),
  ];
}
