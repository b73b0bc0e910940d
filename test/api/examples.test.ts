import diamond from "../../examples/diamond/index.js";
import elementAtToGet from "../../examples/element-at-to-get/index.js";
import patternVariable from "../../examples/pattern-variable/index.js";
import showToSetVisible from "../../examples/show-to-set-visible/index.js";
import sizeToIsEmpty from "../../examples/size-to-is-empty/index.js";
import { describeFixtures } from "../../src/testing/index.js";

describeFixtures(sizeToIsEmpty, "examples/size-to-is-empty/fixtures");
describeFixtures(elementAtToGet, "examples/element-at-to-get/fixtures");
describeFixtures(showToSetVisible, "examples/show-to-set-visible/fixtures");
describeFixtures(patternVariable, "examples/pattern-variable/fixtures");
describeFixtures(diamond, "examples/diamond/fixtures");
