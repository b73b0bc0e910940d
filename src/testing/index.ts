// All that `denest-java/testing` exports.
export { describeFixtures } from "./describe-fixtures.js";
