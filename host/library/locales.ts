// The numbers by which a Kindle book names its language: Windows's primary language ids, from 1.

export const LOCALES =
  "ar bg ca zh cs da de el en es fi fr he hu is it ja ko nl no pl pt rm ro ru hr sk sq sv th tr ur id uk be sl et lv lt tg fa vi hy az eu".split(
    " ",
  );

/** 0 if it has none. */
export const localeOf = (tag: string): number => LOCALES.indexOf(tag.replace(/-.*/, "")) + 1;
