import { expect, test } from "vitest";
import { Scratch } from "../support/scratch.js";

const JOB = `import com.acme.Bus;
class Job {
  void start(int id) {
    Runnable task = new Runnable() { public void run() { System.out.println(id); } };
    Bus.on(task);
  }
}
`;

test.each([
  ["com.acme.Bus#on", true],
  ["com.acme.*#*", true],
  ["com.acme.Bus", true],
  ["com.acme.Bus.on", true],
  ["com.acme.Bus::on", true],
  ["com.acme.Bus#on(Runnable)", true],
  ["com.acme.Bus#off", false],
  ["org.acme.*#on", false],
])("with %s among the reflectiveApis, that a site stays is %s, whatever is allowed", async (glob, stays) => {
  const config = { reflectiveApis: [glob], allow: ["identity", "reflection"] };
  const scratch = new Scratch({ "Job.java": JOB, "denest.config.json": JSON.stringify(config) });
  const { changes, skips } = JSON.parse(
    (await scratch.denest(["-t", "anonymous-to-lambda", "--reporter", "json"])).stdout,
  );
  expect(skips.map(({ reason }) => reason)).toEqual(stays ? ["class-inspected"] : []);
  expect(changes).toHaveLength(stays ? 0 : 1);
});
