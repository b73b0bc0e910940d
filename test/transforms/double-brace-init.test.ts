import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { about } from "../../transforms/double-brace-init/about.js";
import { doubleBraceInit } from "../../transforms/double-brace-init/index.js";

describeFixtures({ ...doubleBraceInit, ...about }, "fixtures/double-brace-init");
