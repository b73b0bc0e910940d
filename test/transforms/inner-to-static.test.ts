import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { about } from "../../transforms/inner-to-static/about.js";
import { innerToStatic } from "../../transforms/inner-to-static/index.js";

describeFixtures({ ...innerToStatic, ...about }, "fixtures/inner-to-static");
