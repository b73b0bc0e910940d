import { describeFixtures } from "denest-java/testing";
import { closeDoors } from "./transforms.js";

describeFixtures([closeDoors], "fixtures");
