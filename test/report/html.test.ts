import fs from "node:fs";
import path from "node:path";
import { highlighter } from "../../src/report/html/highlight.js";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Files, javaClass, Scratch } from "../support/scratch.js";

const executablePath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)))
  .find(fs.existsSync);

describe.skipIf(!executablePath)("the HTML report in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] });
  });
  afterAll(() => browser?.close());

  async function open(files: Files, width = 1200, ...args: string[]) {
    const scratch = new Scratch(files);
    await scratch.denest(["--reporter", "html=../report.html", "--format", "none", ...args]);
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const trouble: string[] = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
    await page.goto(pathToFileURL(scratch.path("../report.html")).href);
    return { page, trouble, titles: () => page.locator("article h3").allTextContents() };
  }

  test("markup in code and paths stays text", async () => {
    const markup = "</script><!--<script><img src=x onerror=alert(1)>&amp;";
    const { page, trouble, titles } = await open({
      "<img src=y>/A.java": javaClass("A", `legacy("${markup}");`, `legacy(api); // ${markup}`),
    });
    expect(await titles()).toEqual(["<img src=y>/A.java:5"]);
    expect(await page.locator(".added code").textContent()).toBe(`        modern("${markup}");`);
    await page.getByText("Left alone 1").click();
    expect(await page.locator(".mark code").textContent()).toBe(`        legacy(api); // ${markup}`);
    expect(await page.locator("img").count()).toBe(0);
    expect(trouble).toEqual([]);
  });

  test("the filters narrow the cards, and the theme turns", async () => {
    const { page, titles } = await open({
      "shop/A.java": javaClass("A", "legacy();", "legacy(api);", "legacy(lost);"),
      "shop/B.java": javaClass("B", "extract();"),
    });
    await page.getByLabel("transform").selectOption("extract-class");
    expect(await titles()).toEqual(["shop/B.java:5", "shop/Extracted.java"]);
    await page.getByLabel("path").fill("EXTR");
    expect(await titles()).toEqual(["shop/Extracted.java"]);
    await page.getByLabel("path").fill("");
    await page.getByLabel("transform").selectOption("");
    await page.getByLabel("reason").selectOption("unknown-type");
    expect(await titles()).toEqual(["shop/A.java:13:9"]);

    await page.getByRole("button").click();
    expect(await page.evaluate("getComputedStyle(document.body).colorScheme")).toBe("dark");
  });

  test("one filter finds the casts, renames, hoisted statements and unlocked risks", async () => {
    const task = "new Runnable() { public void run() { int size = 1; } }";
    const { page, titles } = await open(
      {
        "shop/Plain.java": javaClass("Plain", `Runnable task = ${task};`),
        "shop/Cast.java": javaClass("Cast", `Object task = ${task};`),
        "shop/Rename.java": javaClass("Rename", `int size = 0; Runnable task = ${task};`),
        "shop/Hoist.java": javaClass("Hoist", "String.valueOf(new java.util.ArrayList<String>() {{ add(null); }});"),
        "shop/Open.java": "package shop;\n\npublic class Open {\n    public class Item {}\n}\n",
        "shop/Shut.java": "package shop;\n\nclass Shut {\n    class Item {}\n}\n",
      },
      1200,
      ...["-t", "anonymous-to-lambda,inner-to-static,double-brace-init", "--allow", "api"],
    );
    const shown = async (look: string) => {
      await page.getByLabel("deserve a look").selectOption(look);
      return (await titles()).map((title) => /\w+(?=\.java)/.exec(title)?.[0]).join(" ");
    };
    expect(await shown("any")).toBe("Cast Hoist Open Rename");
    expect(await shown("cast")).toBe("Cast");
    expect(await shown("rename")).toBe("Rename");
    expect(await shown("hoist")).toBe("Hoist");
    expect(await shown("risk")).toBe("Open");
    expect(await page.locator("article").textContent()).toContain("Without --allow api it would stay");
    expect(await shown("")).toBe("Cast Hoist Open Plain Rename Shut");
  });

  test("of 5,000 changes only the first are laid out, and a phone's screen is wide enough", async () => {
    const source = javaClass("A", ...Array(100).fill(`legacy("${"wide ".repeat(30)}");`));
    const { page, titles } = await open(
      Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`shop/A${n}.java`, source])),
      375,
    );
    expect(await page.locator("h1").textContent()).toBe("Would change 5,000 sites in 50 files");
    expect(await titles()).toHaveLength(25);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(375);
    await page.locator("#more").scrollIntoViewIfNeeded();
    await page.locator("article").nth(25).waitFor({ state: "attached" });
  });
});

test("the lexer colours the code, and goes on after a line that is no Java", () => {
  const lineAt = highlighter(["/* a\n", "b */ int c = '\"';\n", "<<<<<<< HEAD\n", "@Deprecated List<?> d = 0x1F;"]);
  expect([1, 2, 3].map(lineAt)).toEqual([
    "<i class=c>b */</i> <i class=k>int</i> c = <i class=s>&#39;&#34;&#39;</i>;",
    `${"&#60;".repeat(7)} HEAD`,
    "<i class=n>@</i><i class=n>Deprecated</i> <i class=t>List</i>&#60;?&#62; d = <i class=n>0x1F</i>;",
  ]);
});
