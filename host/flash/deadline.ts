// A serial port can block for good, in a write as well as in a read, so nothing waits on one without a limit.

/** Rejects with "no answer while DOING" if the work goes this long without calling `onAlive`, or ending. */
export async function withDeadline<T>(
  doing: string,
  milliseconds: number,
  work: (onAlive: () => void) => Promise<T>,
): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOver = false;
  try {
    return await new Promise<T>((resolve, reject) => {
      const expire = (): void => reject(new Error(`there was no answer for ${milliseconds / 1000} s while ${doing}`));
      const waitAfresh = (): void => {
        clearTimeout(timer);
        if (!isOver) timer = setTimeout(expire, milliseconds);
      };
      waitAfresh();
      work(waitAfresh).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    isOver = true;
  }
}
