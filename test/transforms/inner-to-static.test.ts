import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { innerToStatic } from "../../transforms/inner-to-static/index.js";

describeFixtures(innerToStatic, "fixtures/inner-to-static");
