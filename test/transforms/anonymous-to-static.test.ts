import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { anonymousToStatic } from "../../transforms/anonymous-to-static/index.js";

describeFixtures(anonymousToStatic, "fixtures/anonymous-to-static");
