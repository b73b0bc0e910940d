import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { defaultTransforms } from "../support/default-transforms.js";

describeFixtures(defaultTransforms, "fixtures/defaults");
