// Gets the screen ready and shows it. One whose own work takes long is shown as it is, and again as it improves.
import { clockMs } from "../imports";
import { wanted } from "../layout/pictures";
import { canvas, showScreen } from "./canvas";
import { composeContents } from "./contents";
import { composeDefinition, prepareDefinition } from "./definition";
import { composeDetails, prepareDetails } from "./details";
import { composeLinks, composeNote } from "./following";
import { composeDial } from "./go-to";
import { composeHits, prepareHits } from "./hits";
import { composeKeyboard } from "./keyboard";
import { composeLibrary, prepareLibrary } from "./library";
import { composeMarks } from "./marks";
import { composeMenu, prepareMenu } from "./menu";
import { composeAsleep, composeBlank, composeMessage, composeRefusal, prepareAsleep } from "./notices";
import { composePage, preparePrints } from "./page-screen";
import { hasTrouble, keepPlace, warnOfProtection } from "./reader";
import { ignoresTrouble, recovery } from "./recovery";
import { composeSelecting } from "./selecting";
import { composeSettings } from "./settings";
import { Screen, status } from "./status";
import { isPast, view } from "./view";

/** A refresh takes the panel half a second. */
const NEWS_EVERY_MS: u32 = 2000;
/** Prints can push each other out of their table, so there has to be an end. */
const MOST_ROUNDS: u32 = 64;

function showsPage(): bool {
  return status.screen == Screen.Reading || (status.screen >= Screen.Links && status.screen <= Screen.Note);
}

/** Does one step of the screen's own work, and returns false if there was none. */
function prepare(): bool {
  if (status.screen == Screen.Definition && prepareDefinition()) return true;
  if (showsPage()) return view.rounds > 0 && preparePrints();
  if (status.screen == Screen.Library) return prepareLibrary(!recovery.isCramped);
  if (status.screen == Screen.Menu) return !recovery.isCramped && prepareMenu();
  if (status.screen == Screen.Search) return prepareHits();
  if (status.screen == Screen.Details) return prepareDetails();
  return status.screen == Screen.Asleep && prepareAsleep();
}

function compose(): void {
  switch (status.screen) {
    case Screen.Library:
      return composeLibrary();
    case Screen.Refused:
      return composeRefusal();
    case Screen.Asleep:
      return composeAsleep();
    case Screen.Blank:
      return composeBlank();
    case Screen.Links:
      return composeLinks();
    case Screen.Selecting:
      return composeSelecting();
    case Screen.Note:
      return composeNote();
    case Screen.Definition:
      return composeDefinition();
    case Screen.Menu:
      return composeMenu();
    case Screen.Keyboard:
      return composeKeyboard();
    case Screen.Settings:
      return composeSettings();
    case Screen.Message:
      return composeMessage();
    case Screen.Contents:
      return composeContents();
    case Screen.GoTo:
      return composeDial();
    case Screen.Marks:
      return composeMarks();
    case Screen.Search:
      return composeHits();
    case Screen.Details:
      return composeDetails();
    default:
      return composePage();
  }
}

/** A page learns which prints it lacks by being composed. */
function draw(): void {
  wanted.count = 0;
  compose();
  if (hasTrouble() && !ignoresTrouble()) return;
  const lacksPrints = view.rounds++ < MOST_ROUNDS && wanted.count > 0 && !canvas.skipsPixels;
  if (!lacksPrints) wanted.count = 0;
  view.isPreparing = view.isPreparing || lacksPrints;
  if (lacksPrints && !isPast(view.dueMs)) return;
  showScreen();
  view.isStale = view.hasNews = false;
  view.dueMs = clockMs() + NEWS_EVERY_MS;
  keepPlace();
  warnOfProtection();
}

export function isViewSettled(): bool {
  return !view.isStale && !view.isPreparing;
}

export function stepView(): void {
  const isDue = (view.isStale || view.hasNews) && isPast(view.dueMs);
  if (view.isPreparing && !isDue) view.isPreparing = prepare();
  if (!hasTrouble() && (isDue || (!view.isPreparing && (view.isStale || view.hasNews)))) draw();
}
