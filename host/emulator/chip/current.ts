// The current that the chip draws in each state, in milliamps. docs/firmware.md gives the source of each figure.

export interface ChipState {
  megahertz: number;
  /** Whether the CPU's clock is stopped in a `wfi`. */
  isWaiting: boolean;
  isPllOn: boolean;
  /** Whether the radios and the clocks that nothing needs are off. */
  isFrugal: boolean;
  /** How many of SPI2 and the ADC are clocked. */
  peripheralCount: number;
}

export const LIGHT_SLEEP_MILLIAMPS = 0.35;

const FROM_PLL: Record<number, [running: number, waiting: number]> = { 160: [23, 16], 80: [17, 13] };
const AT_10_MEGAHERTZ = 7.4;
/** As between 80 and 160 MHz. */
const FOR_EACH_MEGAHERTZ = 0.075;
/** The line through the two figures for waiting gives 10.4 at 10 MHz, which is this much more. */
const PLL = 3;
const SPARE_CLOCKS = 5;
const PERIPHERAL = 0.5;

export function chipMilliamps({ megahertz, isWaiting, isPllOn, isFrugal, peripheralCount }: ChipState): number {
  const fromCrystal = AT_10_MEGAHERTZ + (megahertz - 10) * FOR_EACH_MEGAHERTZ + (isPllOn ? PLL : 0);
  const cpu = FROM_PLL[megahertz]?.[isWaiting ? 1 : 0] ?? fromCrystal;
  return cpu + (isFrugal ? peripheralCount * PERIPHERAL : SPARE_CLOCKS);
}
