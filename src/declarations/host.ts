import type { Foreknown } from "../syntax/files.js";
import type { ClassPath } from "./compiled-class.js";

/** Sources that are compiled together, such as the main or the test code of one Maven module. */
export interface Module {
  readonly name: string;
  readonly release: number;
  readonly isTest: boolean;
  /** In an Android module, the packages in which its build generates `R`. */
  readonly resourcePackages?: readonly string[] | undefined;
  /** The other modules of the project whose sources it can see, nearest first. */
  readonly dependencies: readonly Module[];
  /** The JDK at its release, then its jars and class folders. Reading this may start the search for them. */
  readonly classPath: ClassPath;
}

export interface HostFile extends Foreknown {
  /** Absolute, with `/`. */
  readonly path: string;
  readonly module: Module;
  /** A `target` may be rewritten. The others are only read, and their role says why. */
  readonly role: "target" | "outside-paths" | "excluded" | "generated";
  /** Decoded, without a byte order mark. */
  readonly text: string;
  /** What `count` makes of the text, perhaps from an earlier run. There is one such function, `countHabits`. */
  counted?<Counts>(count: (text: string) => Counts): Counts;
}

/** A place in a text file of the project that is not Java. */
export interface Mention {
  /** As reports spell it. */
  readonly file: string;
  readonly line: number;
  /** The whole dotted name that stands there, such as `com.shop.Cart$Line`. */
  readonly name: string;
  /** Kotlin, Groovy or Scala; XML, JSON, YAML or properties; any other text. */
  readonly language: "jvm" | "config" | "text";
}

/** The project as the layers above the disk see it. It is synchronous, and tests implement it from strings. */
export interface Host {
  /** Every readable Java source of the project, sorted by path. */
  readonly files: readonly HostFile[];
  /** The paths of the files that are not Java. */
  readonly otherFiles?: readonly string[];
  /** The dotted names in other text files that hold this identifier. Dots and dollars both split identifiers. */
  mentionsOf(identifier: string): readonly Mention[];
  /** Globs of `package.Class#method`: library methods that depend on the class or identity of what they get. */
  readonly reflectiveApis?: readonly string[] | undefined;
  /** The texts of the files of that name in the folders above a source, nearest first. */
  textsAbove(path: string, name: string): readonly string[];
  /** The one text that may be rewritten goes back to an editor, so no file can be made or moved. */
  readonly isFilter?: boolean;
  /** Whether anything is at that path, so that a new file never replaces it. */
  exists(path: string): boolean;
  /** A path as reports spell it. */
  displayPath(path: string): string;
}
