// The passes that make up one change of the screen. The core sends the same bands for each.

export const enum Pass {
  /** Nothing has been sent since the last screen was finished. */
  None,
  // These four show the page, and are in the order of Refresh. The first two clear the ghosts of earlier ones, and take longer.
  Full,
  Half,
  Fast,
  /** Lightens the grey pixels of a page that is on the glass; or, on a UC8179, shows a grey page whole. */
  Grey,
  /** Shows nothing, but leaves the controller knowing what is on the glass. */
  Remember,
  /** Sends the page inverted as the old plane, so that a half refresh drives every pixel. */
  Negative,
}
