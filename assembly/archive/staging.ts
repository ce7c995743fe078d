// Stages a piece of a compressed document in File.Source. Decompressing and parsing can then take turns in one memory.
import { OpenMode } from "../device";
import { pollInput } from "../imports";
import { Phase, endPhase } from "../store/arena";
import { File, isOpen, writeDirect } from "../store/card";
import { openCacheFile } from "../store/slots";
import { CHUNK_BYTES, Stream, readChunk } from "./stream";


@unmanaged
export class Piece {
  /** Where it is in File.Source. */
  start: u32;
  bytes: u32;
  /** Staging stops once it has this many. */
  wantedBytes: u32;
}

/** The card takes several sectors in one write much faster than one by one. */
const STAGED_CHUNK_BYTES: u32 = 4 * CHUNK_BYTES;

export function openStagingFile(): void {
  if (!isOpen(File.Source)) openCacheFile(File.Source, OpenMode.Update);
}

export function beginPiece(piece: Piece, start: u32, wantedBytes: u32): void {
  openStagingFile();
  piece.start = start;
  piece.bytes = 0;
  piece.wantedBytes = wantedBytes;
}

export function addToPiece(piece: Piece, at: usize, end: usize): void {
  if (end > at) writeDirect(File.Source, piece.start + piece.bytes, at, end - at);
  piece.bytes += end - at;
}

/** Stages one more chunk, and returns whether the piece is complete. The phase ends with the stream. */
export function stageChunk(piece: Piece, stream: Stream, phase: Phase): bool {
  readChunk(stream, phase, min(piece.wantedBytes, STAGED_CHUNK_BYTES));
  addToPiece(piece, stream.at, stream.end);
  pollInput();
  if (stream.isFinished) endPhase(phase);
  return stream.isFinished || piece.bytes >= piece.wantedBytes;
}
