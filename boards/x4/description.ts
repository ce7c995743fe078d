// The Xteink X4: an ESP32-C3, a 4.26-inch panel and seven buttons.
import type { Board } from "../index.js";

export const x4: Board = { title: "Xteink X4", widthPx: 480, heightPx: 800 };
