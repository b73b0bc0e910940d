import fs from "node:fs";
import { once } from "../../support/memoize.js";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const TOO_LARGE = "the file is larger than the limit of 16 MiB";

const scratch = once(() => Buffer.allocUnsafeSlow(MAX_FILE_BYTES + 1));

/**
 * Reads a file into a buffer that the next call uses again, which spares thousands of allocations.
 * Undefined if the file is over the limit.
 */
export function borrowBytes(path: string): Buffer | undefined {
  const buffer = scratch();
  const descriptor = fs.openSync(path, "r");
  try {
    const { size } = fs.fstatSync(descriptor);
    if (size > MAX_FILE_BYTES) return undefined;
    let length = 0;
    while (length < size) {
      const count = fs.readSync(descriptor, buffer, length, size - length, null);
      if (count === 0) break;
      length += count;
    }
    return buffer.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}
