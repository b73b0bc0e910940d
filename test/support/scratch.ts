// A project on disk for one test, and the command line as seen from it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { NEVER_STOP } from "../../src/run/stop.js";
import { parseArguments } from "../../src/cli/arguments.js";
import { runCommand } from "../../src/cli/command.js";
import { openProject, type ProjectSettings } from "../../src/project/project.js";

export type Files = Record<string, string | Uint8Array>;

/** See that file for what its transforms do. */
export const SAMPLE_TRANSFORMS = path.resolve("test/support/sample-transforms.mjs");

interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
  /** Without the sample transforms. */
  asTyped?: boolean;
  /** The lines that the user types. A function is called when its question is asked. */
  answers?: (string | (() => string))[];
}

export class Scratch {
  readonly root: string;
  readonly home: string;

  constructor(files: Files = {}) {
    const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "denest-test-")));
    onTestFinished(() => fs.rmSync(base, { recursive: true, force: true }));
    [this.root, this.home] = [`${base}/project`, `${base}/home`];
    fs.mkdirSync(this.root);
    this.write(files);
  }

  path(file: string) {
    return path.resolve(this.root, file);
  }

  write(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
    return this;
  }

  bytes(file: string) {
    return fs.readFileSync(this.path(file));
  }

  read(file: string) {
    return this.bytes(file).toString();
  }

  /** Every file outside `.git`, with one character for each byte. */
  snapshot() {
    const files = fs.readdirSync(this.root, { recursive: true, encoding: "utf8" }).sort();
    const plain = files.filter((file) => !file.startsWith(".git/") && fs.lstatSync(this.path(file)).isFile());
    return Object.fromEntries(plain.map((file) => [file, this.bytes(file).toString("latin1")]));
  }

  git(...args: string[]) {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    const env = { PATH: process.env.PATH, HOME: this.home, GIT_CONFIG_NOSYSTEM: "1" };
    return execFileSync("git", [...identity, ...args], { cwd: this.root, env, encoding: "utf8", stdio: "pipe" });
  }

  commit(files: Files = {}) {
    this.write(files);
    if (!fs.existsSync(this.path(".git"))) this.git("init", "-q", "-b", "main");
    this.git("add", "-A");
    this.git("commit", "-q", "-m", "Work");
    return this;
  }

  open(settings: Partial<ProjectSettings> = {}) {
    const paths = (settings.paths ?? ["."]).map((one) => this.path(one));
    return openProject({ cwd: this.root, ...settings, paths, env: { HOME: this.home, ...settings.env } });
  }

  /** Runs the command line in this thread, with the sample transforms unless the arguments name others. */
  async denest(args: string[] = [], { cwd = ".", env = {}, input, answers = [], asTyped }: RunOptions = {}) {
    const invocation = parseArguments(asTyped || args.includes("-t") ? args : [...args, "-t", SAMPLE_TRANSFORMS]);
    if (typeof invocation === "number") throw new Error("the arguments were not taken");
    const printed = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    const status = await runCommand(invocation, {
      cwd: this.path(cwd),
      env,
      isTerminal: { stdout: false, stderr: false },
      input: input === undefined ? undefined : Buffer.from(input),
      stop: NEVER_STOP,
      print: (stream, content) => printed[stream].push(Buffer.from(content)),
      showProgress() {},
      async readLine() {
        const answer = answers.shift();
        return typeof answer === "function" ? answer() : answer;
      },
    });
    const bytes = Buffer.concat(printed.stdout);
    return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(printed.stderr).toString() };
  }

  async json(args: string[] = [], options: RunOptions = {}) {
    return JSON.parse((await this.denest([...args, "--reporter", "json"], options)).stdout);
  }
}

/** A class with one method for each statement, named `m0`, `m1` and so on. The statements stand on lines 5, 9, 13... */
export function javaClass(name: string, ...statements: string[]) {
  const methods = statements.map((statement, index) => `    void m${index}() {\n        ${statement}\n    }\n`);
  return `package shop;\n\nclass ${name} {\n${methods.join("\n")}}\n`;
}

/** Two files that `rename-method` changes together. */
export const PAIR = {
  "src/shop/Cart.java": "package shop;\n\nclass Cart {\n    static void oldTotal() {}\n}\n",
  "src/shop/Till.java": javaClass("Till", "Cart.oldTotal();"),
};

export const latin1 = (text: string) => Buffer.from(text, "latin1");
