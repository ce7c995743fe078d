// An SD card in SPI mode. Every wait has a time limit, and a transfer that fails is tried again.
import { clear } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { CARD_SELECT_PIN } from "../board";
import { pollButtons } from "../buttons";
import { clockMs, feedWatchdog, pinWrite, spiByte, spiRead, spiSetRate, spiWrite } from "../chip";

const enum Command {
  GoIdle = 0,
  CheckVoltage = 8,
  StopReading = 12,
  Status = 13,
  SetBlockLength = 16,
  ReadOne = 17,
  ReadMany = 18,
  WriteOne = 24,
  WriteMany = 25,
  Initialise = 41,
  NextIsSpecial = 55,
  ReadConditions = 58,
  SetCrcChecks = 59,
}

const enum Reply {
  Ready = 0,
  Idle = 1,
  UnknownCommand = 4,
  Silence = 0xff,
}

const enum Token {
  Block = 0xfe,
  BlockOfMany = 0xfc,
  StopWriting = 0xfd,
  Accepted = 0x05,
}

/**
 * A CRC is slow to work out, so it is kept for the sectors that the owner's files depend on. With it, the card
 * also drops a block that a reset of the chip cut short.
 */
export const enum Transfer {
  Read,
  ReadChecked,
  Write,
  WriteChecked,
  /** Writes the one sector in memory to all of them. */
  Fill,
}


@unmanaged
class Card {
  kilohertz: u32;
  countsInSectors: bool;
  /** Whether the card has agreed to check CRCs. Until it has, those that it sends may be anything. */
  checksCrc: bool;
  lacksCrcCommand: bool;
  /** It is of version 1. */
  isOld: bool;
  /** It has been told to start, and has not been waited for yet. */
  isWaking: bool;
  /** It has refused a write for that reason. */
  isProtected: bool;
}

const START_KILOHERTZ: u32 = 400;
const FULL_KILOHERTZ: u32 = 20_000;
const SLOWEST_KILOHERTZ: u32 = 5000;
const START_MS: u32 = 2000;
const READ_MS: u32 = 300;
const WRITE_MS: u32 = 600;
/** A worn card may take this long over every sector, which adds up to more than the watchdog allows. */
const SLOW_MS: u32 = 20;
const TRIES: u32 = 3;
const VOLTAGE_CHECK: u32 = 0x1aa;
/** In the second byte of its status. */
const PROTECTION_VIOLATED: i32 = 0x20;
const HIGH_CAPACITY: u32 = 0x40000000;

const card = changetype<Card>(memory.data(offsetof<Card>()));
const frame = memory.data(12);

function selectCard(): void {
  spiSetRate(card.kilohertz);
  pinWrite(CARD_SELECT_PIN, false);
}

/** The card lets go of the bus only on the next clock. */
function deselectCard(): void {
  pinWrite(CARD_SELECT_PIN, true);
  spiByte(0xff);
}

/** Clocks until the card's line is high, or is not, and returns the last byte. */
function waitForLine(isHigh: bool, mostMs: u32): i32 {
  let byte = spiByte(0xff);
  if ((byte == 0xff) == isHigh) return byte;
  for (const startMs = clockMs(); (byte == 0xff) != isHigh && clockMs() - startMs < mostMs; pollButtons()) {
    byte = spiByte(0xff);
    if (clockMs() - startMs > SLOW_MS) feedWatchdog();
  }
  return byte;
}

/**
 * As a command's last byte. Some cards check it whatever they are told. It divides by x^7 + x^3 + 1 a byte at a time:
 * within 8 bits, the quotient is the byte times 1 + x^-4 + x^-7.
 */
function crc7(at: usize, end: usize): u32 {
  let crc: u32 = 0;
  for (; at < end; at++) {
    let quotient = (crc << 1) ^ load<u8>(at);
    quotient ^= (quotient >> 4) ^ (quotient >> 7);
    crc = (quotient ^ (quotient << 3)) & 0x7f;
  }
  return (crc << 1) | 1;
}

function send(command: Command, argument: u32 = 0): i32 {
  const interrupts = command == Command.GoIdle || command == Command.StopReading;
  if (!interrupts && waitForLine(true, WRITE_MS) != 0xff) return Reply.Silence;
  store<u8>(frame, 0x40 | command);
  store<u32>(frame + 1, bswap(argument));
  store<u8>(frame + 5, crc7(frame, frame + 5));
  store<u8>(frame + 6, 0xff);
  spiWrite(frame, 7);
  for (let left = 10; left > 0; left--) {
    const reply = spiByte(0xff);
    if (reply < 0x80) return reply;
  }
  return Reply.Silence;
}

function setCrcChecks(isOn: bool): void {
  if (card.checksCrc == isOn || card.lacksCrcCommand) return;
  const reply = send(Command.SetCrcChecks, u32(isOn));
  if (reply == Reply.Ready) card.checksCrc = isOn;
  card.lacksCrcCommand = reply == Reply.UnknownCommand;
}

function readWord(): u32 {
  spiRead(frame, 4);
  return bswap(load<u32>(frame));
}

/** A reset of the chip does not reset the card, which may be in the middle of a transfer. */
function goIdle(): bool {
  for (let left = TRIES; left > 0; left--) {
    if (send(Command.GoIdle) == Reply.Idle) return true;
    for (let bytes = 0; bytes < 528; bytes += 12) spiRead(frame, 12);
    waitForLine(true, WRITE_MS);
    spiByte(Token.StopWriting);
    waitForLine(true, WRITE_MS);
    pollButtons();
  }
  return false;
}

function checkVersion(): bool {
  card.isOld = (send(Command.CheckVoltage, VOLTAGE_CHECK) & Reply.UnknownCommand) != 0;
  return card.isOld || (readWord() & 0xfff) == VOLTAGE_CHECK;
}

/** The first time, this sets it going. */
function hasStarted(): bool {
  send(Command.NextIsSpecial);
  return send(Command.Initialise, card.isOld ? 0 : HIGH_CAPACITY) == Reply.Ready;
}

function negotiate(): bool {
  for (const startMs = clockMs(); !hasStarted(); pollButtons()) if (clockMs() - startMs > START_MS) return false;
  // Guessing how the card counts would send writes to the wrong place.
  if (!card.isOld && send(Command.ReadConditions) != Reply.Ready) return false;
  card.countsInSectors = !card.isOld && (readWord() & HIGH_CAPACITY) != 0;
  return card.countsInSectors || send(Command.SetBlockLength, SECTOR_BYTES) == Reply.Ready;
}

/** The first half of `startCard`. The card then takes about a tenth of a second, in which the bus is free. */
export function wakeCard(): void {
  clear(card);
  spiSetRate((card.kilohertz = START_KILOHERTZ));
  spiRead(frame, 10);
  selectCard();
  card.isWaking = goIdle() && checkVersion();
  if (card.isWaking) hasStarted();
  deselectCard();
}

/** Returns whether there is a card that answers. */
export function startCard(): bool {
  if (!card.isWaking) wakeCard();
  selectCard();
  const isReady = card.isWaking && negotiate();
  deselectCard();
  card.isWaking = false;
  card.kilohertz = FULL_KILOHERTZ;
  return isReady;
}

export function isCardProtected(): bool {
  return card.isProtected;
}

/**
 * Divides by x^16 + x^12 + x^5 + 1 a word at a time. With u = x^-4 + x^-11 + x^-16, the quotient is the word
 * times 1 / (1 + u), which within 32 bits is (1 + u)(1 + u^2)(1 + u^4).
 */
function crc16(at: usize): u32 {
  let crc: u32 = 0;
  for (const end = at + SECTOR_BYTES; at < end; at += 4) {
    let quotient = (crc << 16) ^ bswap(load<u32>(at));
    quotient ^= (quotient >> 4) ^ (quotient >> 11) ^ (quotient >> 16);
    quotient ^= (quotient >> 8) ^ (quotient >> 22);
    quotient ^= quotient >> 16;
    crc = (((quotient << 7) ^ quotient) << 5) ^ quotient;
  }
  return crc & 0xffff;
}

function readBlock(into: usize, isChecked: bool): bool {
  if (waitForLine(false, READ_MS) != Token.Block) return false;
  spiRead(into, SECTOR_BYTES);
  spiRead(frame, 2);
  return !isChecked || crc16(into) == bswap(load<u32>(frame)) >> 16;
}

function read(address: u32, into: usize, count: u32, isChecked: bool): bool {
  if (send(count == 1 ? Command.ReadOne : Command.ReadMany, address) != Reply.Ready) return false;
  let done: u32 = 0;
  for (; done < count && readBlock(into + done * SECTOR_BYTES, isChecked); done++) pollButtons();
  if (count > 1) send(Command.StopReading);
  return done == count;
}

function writeBlock(from: usize, token: Token): bool {
  const crc = card.checksCrc ? crc16(from) : 0;
  spiByte(0xff);
  spiByte(token);
  spiWrite(from, SECTOR_BYTES);
  store<u32>(frame, bswap(crc << 16));
  spiWrite(frame, 2);
  const isAccepted = (spiByte(0xff) & 0x1f) == Token.Accepted;
  return waitForLine(true, WRITE_MS) == 0xff && isAccepted;
}

function write(address: u32, from: usize, count: u32, stride: u32): bool {
  if (send(count == 1 ? Command.WriteOne : Command.WriteMany, address) != Reply.Ready) return false;
  const token = count == 1 ? Token.Block : Token.BlockOfMany;
  let done: u32 = 0;
  for (; done < count && writeBlock(from + done * stride, token); done++) pollButtons();
  if (count > 1) {
    spiByte(Token.StopWriting);
    spiByte(0xff);
  }
  if (send(Command.Status) != Reply.Ready) return false;
  const status = spiByte(0xff);
  card.isProtected = status != Reply.Silence && (status & PROTECTION_VIOLATED) != 0;
  return status == 0 && done == count;
}

/**
 * Never starts the card afresh. One that needs that may be another card, or changed since, and must not be
 * sent what was meant for this one.
 */
export function transferSectors(transfer: Transfer, sector: u32, buffer: usize, count: u32): bool {
  // Only a damaged volume names such a sector, and its address would wrap round to another's.
  if (!card.countsInSectors && sector > u32.MAX_VALUE / SECTOR_BYTES) return false;
  const address = card.countsInSectors ? sector : sector * SECTOR_BYTES;
  for (let tries: u32 = 0; tries < TRIES; tries++) {
    // A second failure may be the wiring's.
    if (tries > 1) card.kilohertz = max(card.kilohertz / 2, SLOWEST_KILOHERTZ);
    selectCard();
    // An unchecked read costs the same either way.
    if (transfer != Transfer.Read) setCrcChecks(transfer == Transfer.ReadChecked || transfer == Transfer.WriteChecked);
    const isDone =
      transfer <= Transfer.ReadChecked
        ? read(address, buffer, count, transfer == Transfer.ReadChecked && card.checksCrc)
        : write(address, buffer, count, transfer == Transfer.Fill ? 0 : SECTOR_BYTES);
    deselectCard();
    if (isDone || (card.isProtected && transfer >= Transfer.Write)) return isDone;
  }
  return false;
}
