import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { unpackScan, type PackedScans } from "../../syntax/scan/packed.js";
import type { Scan } from "../../syntax/scan/scan.js";

/** Fewer files are read and scanned before a thread has started and warmed up. */
const FILES_FOR_A_THREAD = 1000;
const CHARACTERS_IN_A_BATCH = 500_000;

/**
 * Scans texts on another thread while this one reads the next. One thread keeps pace with the reading.
 * Nothing ever waits for it: a scan that is not there when it is needed is made on the spot, with the same result.
 */
export class ScanAhead {
  private readonly port: MessagePort;
  private readonly received: (readonly [batch: PackedScans, index: number])[] = [];
  private batch: string[] = [];
  private charactersInBatch = 0;
  private count = 0;

  /** Undefined where a thread would not pay, or is not allowed. */
  static for(fileCount: number, jobs = availableParallelism()): ScanAhead | undefined {
    return jobs > 1 && fileCount >= FILES_FOR_A_THREAD ? new ScanAhead() : undefined;
  }

  private constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const entry = createRequire(import.meta.url).resolve("#scan-thread");
    const thread = new Worker(entry, { workerData: port2, transferList: [port2], execArgv: [] });
    thread.on("error", () => {
      // The run goes on without it.
    });
    thread.unref();
  }

  /** Gives a function that has the text's scan, once that has arrived. */
  add(text: string): () => Scan | undefined {
    const position = this.count++;
    this.batch.push(text);
    this.charactersInBatch += text.length;
    if (this.charactersInBatch >= CHARACTERS_IN_A_BATCH) this.send();
    return () => this.scanAt(position);
  }

  /** The thread ends when it has done what was added. */
  end(): void {
    if (this.batch.length > 0) this.send();
    this.send();
  }

  private send(): void {
    this.port.postMessage(this.batch);
    [this.batch, this.charactersInBatch] = [[], 0];
  }

  private scanAt(position: number): Scan | undefined {
    while (this.received.length <= position) {
      const answer = receiveMessageOnPort(this.port);
      if (!answer) return undefined;
      const batch = answer.message as PackedScans;
      for (let index = 0; index + 1 < batch.bounds.length; index++) this.received.push([batch, index]);
    }
    const packed = this.received[position];
    return packed && unpackScan(...packed);
  }
}
