// lib/ct.sym is what `javac --release` reads. An entry `9AB/java.base/java/lang/Object.sig` holds for 9, 10 and 11.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ClassFile } from "../../src/classfile/class-file.js";
import { NEWEST_RELEASE, releaseBit } from "../../src/classfile/jdk-format.js";
import { ZipArchive } from "../../src/classfile/zip.js";

export function readOlderReleases(home, writer) {
  const archive = new ZipArchive(readFileSync(join(home, "lib/ct.sym")));
  for (const entry of [...archive.names()].sort()) {
    if (!entry.endsWith(".sig") || entry.endsWith("/package-info.sig")) continue;
    const [digits, module] = entry.split("/");
    let releases = [...digits].reduce((bits, digit) => bits | releaseBit(parseInt(digit, 36)), 0);
    releases &= ~releaseBit(NEWEST_RELEASE);
    if (releases === 0) continue;
    const file = new ClassFile(archive.read(entry));
    if (entry.endsWith("/module-info.sig")) {
      writer.addModule(file.module(), releases);
      continue;
    }
    // ct.sym leaves sun.misc out of release 8, though code for 8 uses it. Release 9 is the nearest record of it.
    if (module === "jdk.unsupported" && releases & releaseBit(9) && entry.includes("/sun/misc/"))
      releases |= releaseBit(8);
    const facts = file.facts();
    // A plus marks the annotations that ct.sym adds for javac's own use.
    const annotations = facts.header.annotations.filter((name) => !name.includes("+"));
    writer.addClass({ ...facts, header: { ...facts.header, annotations } }, releases);
  }
}
