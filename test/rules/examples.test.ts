import { describeFixtures } from "../../src/testing/index.js";

for (const name of ["boxed-constructors", "guava-to-jdk", "junit-4-to-5", "javax-to-jakarta"]) {
  describeFixtures(`examples/rules/${name}.yaml`, `examples/rules/fixtures/${name}`);
}
