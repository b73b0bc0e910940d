import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { about } from "../../transforms/anonymous-to-lambda/about.js";
import { anonymousToLambda } from "../../transforms/anonymous-to-lambda/index.js";

describeFixtures({ ...anonymousToLambda, ...about }, "fixtures/anonymous-to-lambda");
