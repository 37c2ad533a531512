import { crc32, deflateRawSync } from 'node:zlib';

function fields(...values) {
  return Buffer.concat(values.map(([bytes, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
}

/** A zip archive of these files. Method 0 stores them, and 8 deflates. */
export function zipOf(files, { method = 8, flags = 0x800 } = {}) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, plain] = [Buffer.from(path), Buffer.from(content)];
    const packed = method === 8 ? deflateRawSync(plain) : plain;
    // prettier-ignore
    const common = fields([2, 20], [2, flags], [2, method], [4, 0x210000], [4, crc32(plain)], [4, packed.length], [4, plain.length], [2, name.length], [2, 0]);
    bodies.push(Buffer.concat([fields([4, 0x04034b50]), common, name, packed]));
    directory.push(
      Buffer.concat([fields([4, 0x02014b50], [2, 20]), common, Buffer.alloc(10), fields([4, offset]), name]),
    );
    offset += bodies.at(-1).length;
  }
  const [count, size] = [directory.length, Buffer.concat(directory).length];
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, size], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, ...directory, end]);
}
