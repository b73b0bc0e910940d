import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { localToStatic } from "../../transforms/local-to-static/index.js";

describeFixtures(localToStatic, "fixtures/local-to-static");
