import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { auxiliaryToTopLevel } from "../../transforms/auxiliary-to-top-level/index.js";

describeFixtures(auxiliaryToTopLevel, "fixtures/auxiliary-to-top-level");
