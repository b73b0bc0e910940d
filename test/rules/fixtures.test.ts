import { describeFixtures } from "../../src/testing/index.js";

describeFixtures([], "fixtures/rules");
