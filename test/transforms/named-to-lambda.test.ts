import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { namedToLambda } from "../../transforms/named-to-lambda/index.js";

describeFixtures(namedToLambda, "fixtures/named-to-lambda");
