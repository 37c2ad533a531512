export function toBlob(values: Float64Array): Buffer {
  return Buffer.from(values.buffer, values.byteOffset, values.byteLength);
}

export function fromBlob(blob: Buffer): Float64Array {
  const bytes = blob.byteOffset % Float64Array.BYTES_PER_ELEMENT ? new Uint8Array(blob) : blob;
  return new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / Float64Array.BYTES_PER_ELEMENT);
}
