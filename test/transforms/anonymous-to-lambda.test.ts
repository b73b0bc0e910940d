import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { anonymousToLambda } from "../../transforms/anonymous-to-lambda/index.js";

describeFixtures(anonymousToLambda, "fixtures/anonymous-to-lambda");
