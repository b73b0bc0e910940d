import { crc32, deflateRawSync } from "node:zlib";

/** Little-endian numbers, each given as its size in bytes and its value. */
function pack(...fields: [number, number][]) {
  return Buffer.concat(
    fields.map(([size, value]) => Buffer.from(Array.from({ length: size }, (_, at) => (value / 256 ** at) % 256))),
  );
}

/** The `jar` tool writes zip64 only for huge archives, so tests make their own. */
export function zip(entries: Record<string, Buffer>, { isZip64 = false, prefix = "" } = {}) {
  const narrow = (value: number): [number, number] => [4, isZip64 ? 0xffffffff : value];
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, content] of Object.entries(entries)) {
    const name = Buffer.from(path);
    const stored = deflateRawSync(content);
    const extra = isZip64 ? pack([2, 1], [2, 24], [8, content.length], [8, stored.length], [8, body.length]) : pack();
    const shared = pack(
      [4, 45],
      [2, 8],
      [4, 0],
      [4, crc32(content)],
      narrow(stored.length),
      narrow(content.length),
      [2, name.length],
      [2, extra.length],
    );
    directory = Buffer.concat([
      directory,
      pack([4, 0x02014b50], [2, 45]),
      shared,
      pack([10, 0], narrow(body.length)),
      name,
      extra,
    ]);
    body = Buffer.concat([body, pack([4, 0x04034b50]), shared, name, extra, stored]);
  }
  const count = Object.keys(entries).length;
  const end64 = pack(
    [4, 0x06064b50],
    [8, 44],
    [12, 0],
    [8, count],
    [8, count],
    [8, directory.length],
    [8, body.length],
  );
  const locator = pack([4, 0x07064b50], [4, 0], [8, body.length + directory.length], [4, 1]);
  const end = pack(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    narrow(directory.length),
    narrow(body.length),
    [2, 0],
  );
  return Buffer.concat([Buffer.from(prefix), body, directory, ...(isZip64 ? [end64, locator] : []), end]);
}
