import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { subclassToLambda } from "../../transforms/subclass-to-lambda/index.js";

describeFixtures(subclassToLambda, "fixtures/subclass-to-lambda");
