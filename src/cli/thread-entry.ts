import { createRequire } from "node:module";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { loadPrecompiled } from "./precompiled.js";
import type { Job } from "./protocol.js";

const { exports: thread } = loadPrecompiled(createRequire(import.meta.url).resolve("#run-bundle"));
void thread.doJob(workerData as Job, parentPort as MessagePort);
