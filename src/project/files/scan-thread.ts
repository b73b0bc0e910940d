// The entry of the thread that `ScanAhead` starts. It answers each list of texts with a list of their scans.
import { type MessagePort, workerData } from "node:worker_threads";
import { Code } from "../../syntax/scan/code.js";
import { packScans } from "../../syntax/scan/packed.js";
import { scan } from "../../syntax/scan/scan.js";

const port = workerData as MessagePort;

port.on("message", (texts: readonly string[]) => {
  if (texts.length === 0) port.close();
  else {
    const packed = packScans(texts.map((text) => scan(new Code("", text))));
    port.postMessage(packed, [packed.numbers.buffer]);
  }
});
