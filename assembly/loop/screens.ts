// Calls the screens' hooks. A screen is a class with no fields, in a file of its own. It needs `key` and `draw`:
//
//   traits              A getter for its ScreenTrait bits.
//   enter(arrival)      It has come to the top of the stack.
//   key(key, isHeld)    Changes state, and says `redraw` if that shows.
//   prepare()           One step of work that it would rather finish before it is shown. Returns false if there is none.
//   draw()              Composes the display list.
//   workAhead()         One step of work for when the person is idle. Returns false if there is none.
//   leave()             It has gone from the stack.
import { NONE } from "../base/record";
import { KEY_HELD } from "../device";
import { AsleepScreen } from "../screens/asleep";
import { BlankScreen } from "../screens/blank";
import { CloserScreen } from "../screens/closer";
import { ContentsScreen } from "../screens/contents";
import { DefinitionScreen } from "../screens/definition";
import { DeletingScreen } from "../screens/deleting";
import { DetailsScreen } from "../screens/details";
import { ErrandScreen } from "../screens/errand";
import { ExportingScreen } from "../screens/exporting";
import { GoToScreen } from "../screens/go-to";
import { KeyboardScreen } from "../screens/keyboard";
import { LibraryScreen } from "../screens/library";
import { LinksScreen } from "../screens/links";
import { MarksScreen } from "../screens/marks";
import { MenuScreen } from "../screens/menu";
import { MessageScreen } from "../screens/message";
import { NoteScreen } from "../screens/note";
import { PointingScreen } from "../screens/pointing";
import { ReadingScreen } from "../screens/reading";
import { RefusedScreen } from "../screens/refused";
import { SearchScreen } from "../screens/search";
import { SelectingScreen } from "../screens/selecting";
import { SelfTestScreen } from "../screens/self-test";
import { SettingsScreen } from "../screens/settings";
import { SizingScreen } from "../screens/sizing";
import { StatisticsScreen } from "../screens/statistics";
import { WordsScreen } from "../screens/words";
import { ScreenTrait, hasHooksToRun, takeArrival, takeDeparture, topScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";

const enum Hook {
  Traits,
  Enter,
  Key,
  Prepare,
  Draw,
  WorkAhead,
  Leave,
}

/** The compiler picks each class's methods, since the core makes no indirect calls. */
function callOn<T>(hook: Hook, argument: i32): i32 {
  const screen = changetype<T>(status);
  if (hook == Hook.Key) screen.key(argument & ~KEY_HELD, (argument & KEY_HELD) != 0);
  if (hook == Hook.Draw) screen.draw();
  if (isDefined(screen.traits)) if (hook == Hook.Traits) return screen.traits;
  if (isDefined(screen.enter)) if (hook == Hook.Enter) screen.enter(argument);
  if (isDefined(screen.prepare)) if (hook == Hook.Prepare) return i32(screen.prepare());
  if (isDefined(screen.workAhead)) if (hook == Hook.WorkAhead) return i32(screen.workAhead());
  if (isDefined(screen.leave)) if (hook == Hook.Leave) screen.leave();
  return 0;
}

// prettier-ignore
function call(screen: Screen, hook: Hook, argument: i32 = 0): i32 {
  switch (screen) {
    case Screen.Library: return callOn<LibraryScreen>(hook, argument);
    case Screen.Reading: return callOn<ReadingScreen>(hook, argument);
    case Screen.Refused: return callOn<RefusedScreen>(hook, argument);
    case Screen.Asleep: return callOn<AsleepScreen>(hook, argument);
    case Screen.Blank: return callOn<BlankScreen>(hook, argument);
    case Screen.Links: return callOn<LinksScreen>(hook, argument);
    case Screen.Selecting: return callOn<SelectingScreen>(hook, argument);
    case Screen.Definition: return callOn<DefinitionScreen>(hook, argument);
    case Screen.Note: return callOn<NoteScreen>(hook, argument);
    case Screen.Menu: return callOn<MenuScreen>(hook, argument);
    case Screen.Keyboard: return callOn<KeyboardScreen>(hook, argument);
    case Screen.Settings: return callOn<SettingsScreen>(hook, argument);
    case Screen.Message: return callOn<MessageScreen>(hook, argument);
    case Screen.Contents: return callOn<ContentsScreen>(hook, argument);
    case Screen.GoTo: return callOn<GoToScreen>(hook, argument);
    case Screen.Marks: return callOn<MarksScreen>(hook, argument);
    case Screen.Search: return callOn<SearchScreen>(hook, argument);
    case Screen.Details: return callOn<DetailsScreen>(hook, argument);
    case Screen.SelfTest: return callOn<SelfTestScreen>(hook, argument);
    case Screen.Closer: return callOn<CloserScreen>(hook, argument);
    case Screen.Sizing: return callOn<SizingScreen>(hook, argument);
    case Screen.Pointing: return callOn<PointingScreen>(hook, argument);
    case Screen.Statistics: return callOn<StatisticsScreen>(hook, argument);
    case Screen.Words: return callOn<WordsScreen>(hook, argument);
    case Screen.Exporting: return callOn<ExportingScreen>(hook, argument);
    case Screen.Deleting: return callOn<DeletingScreen>(hook, argument);
    case Screen.Errand: return callOn<ErrandScreen>(hook, argument);
    default: return 0;
  }
}

/** Whether the screen that is shown has any of them. */
export function hasTrait(traits: ScreenTrait): bool {
  return (call(status.screen, Hook.Traits) & traits) != 0;
}

/** For whatever has changed the stack. A hook may change it again. */
export function runStackHooks(): void {
  while (hasHooksToRun()) {
    for (let screen: Screen; (screen = takeDeparture()) != (NONE as Screen);) call(screen, Hook.Leave);
    call(topScreen(), Hook.Enter, takeArrival());
  }
}

/** `press` is a Key, with KEY_HELD added for a hold. */
export function pressOnScreen(press: i32): void {
  call(status.screen, Hook.Key, press);
}

export function prepareScreen(): bool {
  return call(status.screen, Hook.Prepare) != 0;
}

export function drawScreen(): void {
  call(status.screen, Hook.Draw);
}

export function workAheadOnScreen(): bool {
  return call(status.screen, Hook.WorkAhead) != 0;
}
