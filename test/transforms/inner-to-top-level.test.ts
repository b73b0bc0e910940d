import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { innerToTopLevel } from "../../transforms/inner-to-top-level/index.js";

describeFixtures(innerToTopLevel, "fixtures/inner-to-top-level");
