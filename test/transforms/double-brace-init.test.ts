import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { doubleBraceInit } from "../../transforms/double-brace-init/index.js";

describeFixtures(doubleBraceInit, "fixtures/double-brace-init");
