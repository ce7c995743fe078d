// SHA-1 (FIPS 180-4), which makes the key of an EPUB's obfuscated fonts. It guards nothing here.

export const SHA1_BYTES: u32 = 20;
/** A message needs this much room after it, for its padding. */
export const SHA1_PADDING_BYTES: u32 = 72;
const BLOCK_BYTES: u32 = 64;

function mixOf(round: u32, b: u32, c: u32, d: u32): u32 {
  if (round < 20) return ((b & c) | (~b & d)) + 0x5a827999;
  if (round < 40) return (b ^ c ^ d) + 0x6ed9eba1;
  return round < 60 ? ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc : (b ^ c ^ d) + 0xca62c1d6;
}

/** The block holds the last sixteen words of the schedule as it goes. */
function scheduled(block: usize, round: u32): u32 {
  const at = block + (round % 16) * 4;
  const earlier =
    load<u32>(block + ((round + 13) % 16) * 4) ^
    load<u32>(block + ((round + 8) % 16) * 4) ^
    load<u32>(block + ((round + 2) % 16) * 4);
  store<u32>(at, round < 16 ? bswap(load<u32>(at)) : rotl(earlier ^ load<u32>(at), 1));
  return load<u32>(at);
}

function addBlock(state: usize, block: usize): void {
  const words = localBuffer(SHA1_BYTES);
  memory.copy(words, state, SHA1_BYTES);
  for (let round: u32 = 0; round < 80; round++) {
    const mixed = mixOf(round, load<u32>(words, 4), load<u32>(words, 8), load<u32>(words, 12));
    const next = rotl(load<u32>(words), 5) + mixed + load<u32>(words, 16) + scheduled(block, round);
    memory.copy(words + 4, words, SHA1_BYTES - 4);
    store<u32>(words, rotl(load<u32>(words, 8), 30), 8);
    store<u32>(words, next);
  }
  for (let at: u32 = 0; at < SHA1_BYTES; at += 4) store<u32>(state + at, load<u32>(state + at) + load<u32>(words + at));
}

/** This spoils the message. */
export function sha1(at: usize, end: usize, digest: usize): void {
  const paddedEnd = at + ((end - at + 8) / BLOCK_BYTES + 1) * BLOCK_BYTES;
  memory.fill(end, 0, paddedEnd - end);
  store<u8>(end, 0x80);
  store<u32>(paddedEnd - 4, bswap<u32>((end - at) * 8));
  store<u64>(digest, 0xefcdab8967452301);
  store<u64>(digest, 0x1032547698badcfe, 8);
  store<u32>(digest, 0xc3d2e1f0, 16);
  for (; at < paddedEnd; at += BLOCK_BYTES) addBlock(digest, at);
  for (let word = digest; word < digest + SHA1_BYTES; word += 4) store<u32>(word, bswap(load<u32>(word)));
}
