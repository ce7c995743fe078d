// The drivers' part of the memory map. Their small records follow the core's, as static data.
import { DRIVERS, DRIVERS_BYTES, DRIVER_STATE_BYTES, SECTOR_BYTES } from "../../assembly/memory";

/** One sector each: of the FAT or the allocation bitmap, of a folder, and of a file. */
export const TABLE_SECTOR: usize = DRIVERS + DRIVER_STATE_BYTES;
export const FOLDER_SECTOR: usize = TABLE_SECTOR + SECTOR_BYTES;
export const DATA_SECTOR: usize = FOLDER_SECTOR + SECTOR_BYTES;

/** Two names of up to 260 UTF-16 units: the one looked for, and the one last read. */
export const NAME_BYTES: usize = 520;
export const WANTED_NAME: usize = DATA_SECTOR + SECTOR_BYTES;
export const FOUND_NAME: usize = WANTED_NAME + NAME_BYTES;

export const OPEN_FILES: usize = FOUND_NAME + NAME_BYTES;
export const OPEN_FILES_BYTES: usize = 1280;

/** Part of a band, turned on its side for the panel. */
export const STRIP: usize = OPEN_FILES + OPEN_FILES_BYTES;
export const STRIP_BYTES: usize = 1536;
/** The card is never used while a strip is in hand, so the stand-in for a protected one reads its lists here. */
export const SPARE_LIST: usize = STRIP;

/** Where some names were last found in their folders. */
export const HINTS: usize = STRIP + STRIP_BYTES;
export const HINTS_BYTES: usize = 128;

if (HINTS + HINTS_BYTES > DRIVERS + DRIVERS_BYTES) ERROR("The drivers do not fit in their region");
