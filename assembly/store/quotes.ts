// A quote stands for some words of a book, so that they can be found when their offsets have moved. It is part of the
// card's format, as is the way that book/text.ts hashes a word.

/** Each run of words is a hash and a count. */
@unmanaged
export class Quote {
  before: u32;
  own: u32;
  after: u32;
  /** 0 if there were no words to quote. */
  ownCount: u16;
  beforeCount: u8;
  afterCount: u8;
  /** The low halves of the hashes of its first two words, by which a search passes over most others. */
  firstWord: u16;
  secondWord: u16;
}

/** Where a quote's first word is. Followed by the Quote. */
@unmanaged
export class QuotedSpot {
  chapter: u32;
  offset: u32;

  get quote(): Quote {
    return changetype<Quote>(changetype<usize>(this) + offsetof<QuotedSpot>());
  }
}

export const SPOT_BYTES: u32 = offsetof<QuotedSpot>() + offsetof<Quote>();
