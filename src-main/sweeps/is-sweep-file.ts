import { open } from 'node:fs/promises';

const HEAD_BYTES = 2 ** 16;
/** A sweep's problem, or the one list that can be long enough to push it out of the head. */
const SIGN = /(?<![a-z\d])(problems?|weights)\W{0,4}:\s*([{[#&]|-\s|\W?\w+\W?:)/;

/** A sweep file may have any name, so without one of the usual endings its first lines tell it from data. */
export async function isSweepFile(file: string): Promise<boolean> {
  if (/\.(json[c5]?|ya?ml)$/i.test(file)) return true;
  const handle = await open(file).catch(() => null);
  try {
    const { buffer, bytesRead } = (await handle?.read(Buffer.alloc(HEAD_BYTES))) ?? {};
    // Without its zeros, UTF-16 shows its keys too.
    return SIGN.test(buffer?.toString('latin1', 0, bytesRead).replaceAll('\0', '') ?? '');
  } catch {
    // The data's reader names the cause.
    return false;
  } finally {
    await handle?.close();
  }
}
