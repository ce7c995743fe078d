// Everything on a board but the chip: the bus with its card and panel, the buttons, and the power.
import { insist } from "../cpu/fault.js";
import { Buttons } from "./parts/buttons.js";
import { Clock } from "./parts/clock.js";
import type { Controller } from "./parts/controller.js";
import type { Disk } from "./parts/disk.js";
import { Gauge, MotionSensor, RealTimeClock } from "./parts/i2c-devices.js";
import { I2cBus } from "./parts/i2c.js";
import { Meter } from "./parts/meter.js";
import { type CardOptions, SdCard } from "./parts/sd-card.js";
import { Ssd1677 } from "./parts/ssd1677.js";
import { EmptySocket, Uc8279, Uc8279d } from "./parts/strangers.js";
import { Uc8179 } from "./parts/uc8179.js";
import { Uc8253, X3_GLASS } from "./parts/uc8253.js";
import { UsbCable } from "./parts/usb-cable.js";
import type { Wiring } from "./wirings.js";

/** What is left with the chip in deep sleep and a card at rest, on the one X4 that has been measured. */
const BOARD_MILLIAMPS = 4.6;
/** An assumption, for as long as the card is selected or has not let go of the bus. */
const CARD_MILLIAMPS = 25;
const CARD_SETTLES_US = 10_000;
const RAIL_MILLIVOLTS = 3300;
/** The weak pull-up takes about this long to move the data line once the chip lets go of it. */
const PULL_UP_US = 15;

function controllerFor({ controller, glass }: Wiring, meter: Meter): Controller {
  if (controller === "ssd1677") return new Ssd1677(meter);
  if (controller === "uc8253") return new Uc8253(meter);
  if (controller === "uc8279d") return new Uc8279d(meter, X3_GLASS);
  if (controller === "uc8279") return new Uc8279(meter);
  return controller === "none" ? new EmptySocket(meter) : new Uc8179(meter, glass, controller === "shy uc8179");
}

export class Circuit {
  readonly clock = new Clock();
  readonly meter = new Meter(this.clock);
  readonly buttons: Buttons;
  readonly panel: Controller;
  readonly busBytes = { card: 0, panel: 0 };
  readonly usb = new UsbCable(this.clock);
  /** These four are reached only on a board whose wiring has the bus. */
  readonly i2c = new I2cBus(this.clock);
  readonly gauge = new Gauge(this);
  readonly realTimeClock = new RealTimeClock(this.clock);
  readonly motionSensor = new MotionSensor();
  card?: SdCard;
  cellMillivolts = 3900;
  /** How long the chip's ADC takes over a reading, which no source gives. */
  conversionUs = 20;
  /** What the chip drives each pin to; undefined if it does not. */
  readonly #driven: (boolean | undefined)[] = [];
  /** The card was there when the power came, so the firmware can start it before it uses the bus. */
  #cardCameFirst = false;
  #cardSuppliedUs = 0;
  #resetFromUs = 0;
  /** The level at which the chip left the data line, which it keeps for a moment. */
  #lingering = { level: false, untilUs: 0 };
  /** The bits of a command sent by hand, behind a leading 1; and the bits of its reply that are still to go. */
  #bitsIn = 1;
  #bitsOut: boolean[] = [];

  constructor(readonly wiring: Wiring) {
    this.buttons = new Buttons(wiring.buttons, this.clock);
    this.panel = controllerFor(wiring, this.meter);
    this.hasUsb = wiring.latch === undefined && wiring.cardSupply === undefined;
    this.i2c.devices.set(0x55, this.gauge).set(0x68, this.realTimeClock).set(0x6b, this.motionSensor);
  }

  get hasUsb(): boolean {
    return this.usb.isPluggedIn;
  }

  set hasUsb(isPluggedIn: boolean) {
    this.usb.isPluggedIn = isPluggedIn;
  }

  get hasCardSupply(): boolean {
    const { cardSupply } = this.wiring;
    return cardSupply === undefined || this.#driven[cardSupply] === true;
  }

  get hasPower(): boolean {
    const { latch, staysOnUnaided = false } = this.wiring;
    if (latch === undefined) return this.hasUsb || this.wiring.cardSupply !== undefined;
    return this.hasUsb || (this.#driven[latch] ?? staysOnUnaided) || this.buttons.isDown("power");
  }

  get isBusIdle(): boolean {
    return this.#driven[this.wiring.cardCs] === true && this.#driven[this.wiring.panelCs] === true;
  }

  insertCard(disk: Disk | undefined, options?: CardOptions): void {
    this.card = disk && new SdCard(disk, this.clock, options);
    this.#cardCameFirst = false;
  }

  powerUp(): void {
    this.insertCard(this.card?.disk, this.card?.options);
    this.#cardCameFirst = true;
    this.panel.powerOff();
    this.meter.set("board", BOARD_MILLIAMPS);
  }

  powerDown(): void {
    this.#driven.length = 0;
    this.meter.switchOff();
  }

  drive(pin: number, level: boolean | undefined): void {
    const { sclk, mosi, cardCs, panelCs, reset, cardSupply, i2c } = this.wiring;
    const before = this.#driven[pin];
    if (level === before) return;
    this.#driven[pin] = level;
    insist(this.#driven[cardCs] !== false || this.#driven[panelCs] !== false, "Both chip selects are low");
    insist(level === undefined || this.#mayDrive(pin, level), `Pin ${pin} is driven, though something else drives it`);
    if (pin === i2c?.scl) this.i2c.setClock(level !== false);
    if (pin === i2c?.sda) this.i2c.setData(level !== false);
    if (pin === cardSupply && level) this.#supplyCard();
    if (pin === cardCs && level === false && this.card) this.meter.set("card", CARD_MILLIAMPS);
    if (pin === mosi && level === undefined)
      this.#lingering = { level: before ?? true, untilUs: this.clock.nowUs + PULL_UP_US };
    if (pin === panelCs) [this.#bitsIn, this.#bitsOut] = [1, []];
    if (pin === sclk && before !== undefined && level !== undefined) this.#clockByHand(level);
    if (pin === reset && level === false) this.#resetFromUs = this.clock.nowUs;
    if (pin !== reset || before !== false) return;
    insist(this.clock.nowUs - this.#resetFromUs >= 1000, "The panel's reset was too short");
    this.panel.reset();
  }

  /** A line that nothing drives reads as its pull-up says. */
  levelAt(pin: number, isPulledUp: boolean): boolean {
    const { busy, usbSense, batterySense, readsBatteryAsHigh = false, mosi, i2c } = this.wiring;
    if (pin === busy) return this.panel.busyLine;
    if (pin === i2c?.scl) return this.i2c.clockLine;
    if (pin === i2c?.sda) return this.i2c.dataLine;
    if (pin === usbSense) return this.#driven[pin] ?? this.hasUsb;
    if (pin === batterySense) return this.#driven[pin] ?? readsBatteryAsHigh;
    if (this.buttons.isGrounded(pin)) return false;
    return this.#driven[pin] ?? (pin === mosi ? this.#dataLineLevel() : undefined) ?? isPulledUp;
  }

  /** What a calibrated ADC reads, given the count that 1,370 mV gives it. */
  countAt(pin: number, referenceCount: number): number {
    if (pin === this.wiring.batterySense) return Math.round((this.cellMillivolts / 2) * (referenceCount / 1370));
    const count = this.buttons.ladderCount(pin, Math.min(1, this.cellMillivolts / RAIL_MILLIVOLTS));
    insist(count !== undefined, `Pin ${pin} has nothing for the ADC to read`);
    return count;
  }

  /** Sends bytes on the bus, and puts the reply in their place. */
  transfer(bytes: Buffer, kilohertz: number): void {
    const [cardCs, panelCs] = [this.#driven[this.wiring.cardCs], this.#driven[this.wiring.panelCs]];
    insist(cardCs !== undefined && panelCs !== undefined, "The bus was clocked while a chip select was floating");
    const isSupplied = this.hasCardSupply && this.clock.nowUs >= this.#cardSuppliedUs;
    insist(isSupplied, "The bus was clocked while a card with no supply was loading it");
    this.clock.skip((bytes.length * 8000) / kilohertz);
    if (!panelCs) {
      insist(kilohertz <= this.panel.mostKilohertz, `The panel is clocked too fast, at ${kilohertz} kHz`);
      this.busBytes.panel += bytes.length;
      this.panel.receive(bytes, this.#isDataForPanel());
    } else if (cardCs) {
      this.card?.clockWhileDeselected(bytes.length);
      this.meter.set("card", 0);
    } else {
      this.busBytes.card += bytes.length;
      this.panel.interrupt();
      if (this.card) return this.card.exchange(bytes, kilohertz);
    }
    bytes.fill(0xff);
  }

  #dataLineLevel(): boolean | undefined {
    const reply = this.wiring.hasOneWayData ? undefined : this.#bitsOut[0];
    return reply ?? (this.clock.nowUs < this.#lingering.untilUs ? this.#lingering.level : undefined);
  }

  #supplyCard(): void {
    this.insertCard(this.card?.disk, this.card?.options);
    this.#cardCameFirst = true;
    this.#cardSuppliedUs = this.clock.nowUs + CARD_SETTLES_US;
  }

  /** The sensing pins are behind resistors, so like I2C's they may be pulled low. */
  #mayDrive(pin: number, level: boolean): boolean {
    const { miso, busy, usbSense, batterySense, i2c, buttons } = this.wiring;
    if ([usbSense, batterySense, i2c?.scl, i2c?.sda].includes(pin)) return !level;
    return ![miso, busy, ...Object.values(buttons).map((button) => button.pin)].includes(pin);
  }

  #isDataForPanel(): boolean {
    const isData = this.#driven[this.wiring.dc];
    insist(isData !== undefined && this.#driven[this.wiring.reset], "The panel's command or reset line is not driven");
    insist(
      !this.card?.holdsLine && !this.card?.isTransferring,
      "The panel was addressed before the card let go of the bus",
    );
    insist(
      !this.#cardCameFirst || !this.card || this.card.isInSpiMode,
      "The panel was addressed before the card was started",
    );
    return isData;
  }

  #clockByHand(isRising: boolean): void {
    const bit = this.#driven[this.wiring.mosi];
    if (this.#driven[this.wiring.panelCs] !== false) return;
    if (this.#isDataForPanel()) {
      insist(bit === undefined, "The panel's reply was driven against");
      if (!isRising) this.#bitsOut.shift();
    } else if (isRising && (this.#bitsIn = this.#bitsIn * 2 + Number(bit)) > 0xff) {
      const command = this.#bitsIn & 0xff;
      insist([0x70, 0x71, 0xa2].includes(command), "Only a probe's commands may be sent by hand");
      this.#bitsOut = this.panel
        .replyTo(command)
        .flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((n) => Boolean((byte >> n) & 1)));
    }
  }
}
