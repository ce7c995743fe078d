// Stages a piece of a compressed document in File.Source. Decompressing and parsing can then take turns in one memory.
import { OpenMode } from "../device";
import { pollInput } from "../imports";
import { Phase, endPhase } from "../store/arena";
import { File, isOpen, writeDirect } from "../store/card";
import { openCacheFile } from "../store/slots";
import { CHUNK_BYTES, Method, Stream, readChunk } from "./stream";


@unmanaged
export class Piece {
  /** Where it is in File.Source. */
  start: u32;
  bytes: u32;
  /** Staging stops once it has this many. */
  wantedBytes: u32;
  /** What `foldBytes` makes of it. */
  fold: u32;
}

/** The card takes several sectors in one write much faster than one by one. */
const STAGED_CHUNK_BYTES: u32 = 4 * CHUNK_BYTES;

/** A quick check that comes to the same however a piece is cut into chunks. `offset` is that of `at` in the piece. */
export function foldBytes(at: usize, end: usize, offset: u32): u32 {
  const start = at;
  let fold: u32 = 0;
  for (; at + 16 <= end; at += 16) fold ^= load<u32>(at) ^ load<u32>(at, 4) ^ load<u32>(at, 8) ^ load<u32>(at, 12);
  for (; at < end; at++) fold ^= (load<u8>(at) as u32) << (((at - start) as u32) * 8);
  return rotl(fold, offset * 8);
}

export function openStagingFile(): void {
  if (!isOpen(File.Source)) openCacheFile(File.Source, OpenMode.Update);
}

export function beginPiece(piece: Piece, start: u32, wantedBytes: u32): void {
  openStagingFile();
  piece.start = start;
  piece.bytes = piece.fold = 0;
  piece.wantedBytes = wantedBytes;
}

export function addToPiece(piece: Piece, at: usize, end: usize): void {
  if (end > at) writeDirect(File.Source, piece.start + piece.bytes, at, end - at);
  piece.fold ^= foldBytes(at, end, piece.bytes);
  piece.bytes += end - at;
}

/** Stages one more chunk, and returns whether the piece is complete. The phase ends with the stream. */
export function stageChunk(piece: Piece, stream: Stream, phase: Phase): bool {
  // All of a Palm record is decoded at once, so none of it is left for later.
  readChunk(
    stream,
    phase,
    stream.method == Method.Palm ? STAGED_CHUNK_BYTES : min(piece.wantedBytes, STAGED_CHUNK_BYTES),
  );
  addToPiece(piece, stream.at, stream.end);
  pollInput();
  if (stream.isFinished) endPhase(phase);
  return stream.isFinished || piece.bytes >= piece.wantedBytes;
}
