// A project large enough for the cache, in which each decision hangs on something in another file.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { runEngine } from "../../src/engine/engine.js";
import { FINDINGS } from "../../src/findings/index.js";
import { zip } from "../classfile/zip-writer.js";
import { pom, properties } from "../support/builds.js";
import { Scratch } from "../support/scratch.js";

const source = (name: string, text: string) => ({ [`src/main/java/shop/${name}.java`]: `package shop;\n\n${text}\n` });

const shop = (field = "", comment = "") =>
  source(
    "Shop",
    `import java.util.*;

class Shop {
    int visitors;

    void idle() {
        int minutes = 0;
    }

    void open(Registry registry) {
        ${comment}
        registry.add(new Runnable() {
            public void run() {
                System.out.println("open, with a greeting that is long");
            }
        });
        Registry.later(new Listener() {
            public void hear(String word) {
                System.out.println(word + visitors);
            }
        });
        lib.Hook hook = new lib.Hook() {
            public void fire() {
                System.out.println(visitors);
            }
        };
    }

    class Shelf extends Base {
        int free() {
            return visitors;
        }
        ${field}
    }

    Job job(String name) {
        return new Job() {
            int tries;

            String title() {
                return name + tries;
            }
        };
    }
}`,
  );

const registry = (use = "", members = "") =>
  source(
    "Registry",
    `import java.util.*;

class Registry {
    final List<Runnable> tasks = new ArrayList<>();

    void idle() {
        int minutes = 0;
    }

    void add(Runnable task) {
        tasks.add(task);
        ${use}
    }

    static void later(Listener listener) {
        listener.hear("now");
    }
    ${members}
}`,
  );

const till = (statement: string) =>
  source(
    "Till",
    `class Till {\n    void idle() {\n    }\n\n    void ring(Shop shop, Registry registry) throws Exception {\n        ${statement}\n    }\n}`,
  );

function jarWith(members: string) {
  const scratch = new Scratch({ "lib/Hook.java": `package lib; public interface Hook { ${members} }` });
  const javac = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/javac") : "javac";
  execFileSync(javac, ["--release", "8", "-nowarn", "lib/Hook.java"], { cwd: scratch.root, stdio: "pipe" });
  return { "lib/hook.jar": zip({ "lib/Hook.class": scratch.bytes("lib/Hook.class") }) };
}

/** For each thing that can be edited, its forms. The project starts with the first of each. */
export const forms = () => ({
  supertype: ["int visitors;", "", "private int visitors;"].map((field) =>
    source("Base", `class Base {\n    ${field}\n}`),
  ),
  interface: ["", "void forget();", "default void forget() {}"].map((method) =>
    source("Listener", `interface Listener {\n    void hear(String word);\n    ${method}\n}`),
  ),
  hidingField: ["String name;", "private String name;"].map((field) =>
    source("Job", `abstract class Job {\n    ${field}\n\n    abstract String title();\n}`),
  ),
  callee: [
    registry(),
    registry("", "static void later(java.util.function.Consumer<String> consumer) {}"),
    registry("tasks.remove(task);"),
    registry("System.out.println(task.getClass().getName());"),
    registry("tasks.remove(task); // denest-allow identity"),
  ],
  useInAnotherFile: [
    "",
    "Shop.Shelf shelf = shop.new Shelf();",
    'Class.forName("shop.Shop$1");',
    "System.out.println(registry.tasks.get(0).getClass());",
    "int broken = ;",
  ].map(till),
  site: [
    shop(),
    shop("Object owner = Shop.this;"),
    shop("", "// denest-ignore"),
    shop("", "Runnable one = () -> { };"),
  ],
  textFile: ["nothing", "shop.Shop$2", "shop.Shop$Shelf"].map((name) => ({ "src/main/resources/names.txt": name })),
  jar: [jarWith("void fire();"), jarWith("void fire(); int hashCode(); void stop();"), { "lib/hook.jar": "no jar" }],
  buildFile: [17, 7, 8].map((release) => ({
    "pom.xml": pom("shop:app:1", properties({ "maven.compiler.release": release })),
  })),
  printing: ["", "max_line_length = 60", "max_line_length = 140"].map((line) => ({
    ".editorconfig": `root = true\n[*]\n${line}\n`,
  })),
  habits: ["", `// ${"wide ".repeat(30)}\n`.repeat(40)].map((lines) => source("Filler0", `${lines}class Filler0 {}`)),
});

export const OPTIONS = [
  [],
  ["--allow", "identity"],
  ["--no-findings"],
  ["-t", "anonymous-to-static,inner-to-static"],
  ["--print-width", "70"],
];

export function cachedProject(all = forms()) {
  const fillers = Array.from({ length: 200 }, (_, index) => source(`Filler${index}`, `class Filler${index} {}`));
  const scratch = new Scratch(Object.assign({}, ...fillers, ...Object.values(all).map(([first]) => first)));
  const folder = `${scratch.home}/cache`;
  vi.stubEnv("XDG_CACHE_HOME", folder);
  onTestFinished(() => void vi.unstubAllEnvs());

  /** What the command prints, and how much of the engine that took. The caller has to spy on the engine's module. */
  async function run(...args: string[]) {
    vi.mocked(runEngine).mockClear();
    const findings = args.includes("--no-findings") ? [] : ["--findings", FINDINGS.map(({ id }) => id).join()];
    const given = [...args, ...findings, "--show-skipped", "--reporter", "json"];
    const { status, stdout, stderr } = await scratch.denest(given, { asTyped: true });
    const searches = vi.mocked(runEngine).mock.calls.map(([settings]) => settings.searches);
    const work = searches.length === 0 ? "none" : searches.every(Boolean) ? "edited files" : "all";
    return { printed: { status, stdout, stderr: stderr.replace(" --no-cache", "") }, work };
  }
  return { scratch, entries: `${folder}/denest/entries`, run };
}

/** Files count as settled only some time after they were written. */
export function letTimePass() {
  const now = Date.now();
  const clock = vi.spyOn(Date, "now").mockReturnValue(now + 60_000);
  onTestFinished(() => clock.mockRestore());
}
