import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { about } from "../../transforms/inner-to-top-level/about.js";
import { innerToTopLevel } from "../../transforms/inner-to-top-level/index.js";

describeFixtures({ ...innerToTopLevel, ...about }, "fixtures/inner-to-top-level");
