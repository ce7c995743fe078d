// Reads the article of a StarDict entry from its .dict or .dict.dz, and stages it on the card as markup.
import { Piece, addToPiece, beginPiece } from "../archive/staging";
import { Method, Stream, openStream, readChunk } from "../archive/stream";
import { Char, byteAt, putByte } from "../base/ascii";
import { copyText } from "../base/messages";
import { NONE, clear } from "../base/record";
import { Text } from "../base/texts";
import { PlainTag, isReferenceAt, plainTagAt } from "../markup/plain";
import { Phase, resumePhase } from "../store/arena";
import { File } from "../store/card";
import { readNumber } from "../store/numbers";
import { dictionaryStream, isGzip, openGzip } from "./gzip";
import { readWord, starDict } from "./stardict";
import { MOST_WORD_BYTES } from "./words";


@unmanaged
class Article {
  /** The fields that are still to come, if the dictionary lists them. */
  types: u64;
  /** The offset of its entry in the .idx, and how much of that word has been given. */
  entry: u32;
  wordBytes: u32;
  skipBytes: u32;
  leftBytes: u32;
  /** The letter of the field in hand, or 0 between two. */
  type: i32;
  /** For a field that is not text: how many bytes of its length are still to come, and that length. */
  lengthBytes: u32;
  length: u32;
}

const enum FieldType {
  Pango = 0x67,
  Html = 0x68,
  Resources = 0x72,
  Xdxf = 0x78,
}

const MOST_ARTICLE_BYTES: u32 = 1 << 20;
/** How much markup a step makes. The last byte taken may add a tag or two to that. */
const STEP_BYTES: u32 = 512;
const SPARE_BYTES: u32 = 64;

const article = changetype<Article>(memory.data(offsetof<Article>()));

const stream = dictionaryStream;
const piece = changetype<Piece>(memory.data(offsetof<Piece>()));

/** For the entry at that offset of the .idx. */
export function openArticle(entry: u32): void {
  const numbersEnd = entry + readWord(entry, localBuffer(MOST_WORD_BYTES + 36)) + 1 + starDict.numberBytes;
  const offset = readNumber(File.Headwords, numbersEnd - 8, 4);
  clear(article);
  article.entry = entry;
  article.types = starDict.types;
  article.leftBytes = min(readNumber(File.Headwords, numbersEnd - 4, 4), MOST_ARTICLE_BYTES);
  if (isGzip(File.Dictionary)) article.skipBytes = openGzip(File.Dictionary, offset);
  else openStream(stream, File.Dictionary, Method.Stored, offset, article.leftBytes);
  beginPiece(piece, 0, NONE);
}

function putEscaped(into: usize, byte: i32): usize {
  if (byte != Char.Less && byte != Char.Ampersand) return putByte(into, byte);
  return copyText(byte == Char.Less ? Text.LessMarkup : Text.AmpersandMarkup, into);
}

/** Returns where its markup ends. The word may take more than one call. */
function putHeadword(into: usize, limit: usize): usize {
  if (article.wordBytes == 0) into = copyText(Text.HeadwordMarkup, into);
  for (let byte: i32; (byte = readNumber(File.Headwords, article.entry + article.wordBytes++, 1)) != 0;) {
    if ((into = putEscaped(into, byte)) >= limit) return into;
  }
  article.wordBytes = NONE;
  return copyText(Text.ArticleMarkup, into);
}

/** A field whose letter is a capital holds a sound or a picture. */
function beginField(type: i32): void {
  article.type = type;
  article.lengthBytes = starDict.types != 0 && article.types == 0 ? 0 : 4;
  article.length = article.lengthBytes == 0 ? NONE : 0;
}

function skipBinary(byte: i32): void {
  if (article.lengthBytes == 0) article.length--;
  else article.length = (article.length << 8) | byte;
  article.lengthBytes -= min<u32>(article.lengthBytes, 1);
  if (article.lengthBytes == 0 && article.length == 0) article.type = 0;
}

/** Many dictionaries call their entries plain text, and have HTML in them. The byte is the one that was taken last. */
function startsMarkup(byte: i32): bool {
  if (byte == Char.Ampersand) return isReferenceAt(stream.at - 1, stream.end);
  return byte == Char.Less && plainTagAt(stream.at, stream.end) != PlainTag.None;
}

function putFieldByte(into: usize, byte: i32): usize {
  if (article.type == 0 && starDict.types == 0) {
    beginField(byte);
    return into;
  }
  if (article.type == 0) {
    const next = (article.types as i32) & 0xff;
    article.types >>= 8;
    beginField(next);
  }
  const type = article.type;
  if (type < Char.LowerA) skipBinary(byte);
  else if (byte == 0) article.type = 0;
  if (type < Char.LowerA || type == FieldType.Resources) return into;
  if (byte == 0 || (byte == Char.LineFeed && type != FieldType.Html)) return copyText(Text.BreakMarkup, into);
  const isMarkup = type == FieldType.Html || type == FieldType.Pango || type == FieldType.Xdxf || startsMarkup(byte);
  return isMarkup ? putByte(into, byte) : putEscaped(into, byte);
}

/** Returns where the markup for the next of the article's bytes ends. */
function putFields(into: usize, limit: usize): usize {
  if (stream.at == stream.end) readChunk(stream, Phase.Extract);
  else resumePhase(Phase.Extract);
  const skipped = min<u32>(article.skipBytes, stream.end - stream.at);
  article.skipBytes -= skipped;
  stream.at += skipped;
  for (; stream.at < stream.end && article.leftBytes > 0 && into < limit; article.leftBytes--)
    into = putFieldByte(into, byteAt(stream.at++));
  return into;
}

/** Stages more of the article. Returns whether it is all there, and if so opens `staged` on it. */
export function stageArticle(staged: Stream): bool {
  const markup = localBuffer(STEP_BYTES + SPARE_BYTES);
  const isAtHeadword = article.wordBytes != NONE;
  const limit = markup + STEP_BYTES;
  addToPiece(piece, markup, isAtHeadword ? putHeadword(markup, limit) : putFields(markup, limit));
  if (isAtHeadword || (article.leftBytes > 0 && !(stream.isFinished && stream.at == stream.end))) return false;
  openStream(staged, File.Source, Method.Stored, piece.start, piece.bytes);
  return true;
}
