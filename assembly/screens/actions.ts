// What a key does on each screen.
import { openBook } from "../book/open";
import { Key } from "../device";
import { isArrow, isForward } from "./buttons";
import { carryOut, defineSelection, leaveMenu, leaveScreen, useTypedText } from "./commands";
import { showLibraryMenu, showMarkMenu, showPageMenu, showSelectionMenu } from "./commands";
import { actOnContents } from "./contents";
import { actOnDefinition } from "./definition";
import { actOnLinks, actOnNote, hasLinks, markFirstLink } from "./following";
import { actOnDial } from "./go-to";
import { actOnHits } from "./hits";
import { goBack, isOnDetour, turnPage } from "./jumps";
import { Typing, actOnKeyboard } from "./keyboard";
import { actInLibrary, goHome, openPinned, reopenLibrary, resume } from "./library";
import { list, moveInList } from "./list";
import { chooseMark, goToChosenMark } from "./marks";
import { selectedItem } from "./menu";
import { fallAsleep, openPath } from "./reader";
import { actOnWords, beginSelecting } from "./selecting";
import { actOnSelfTest, beginSelfTest } from "./self-test";
import { changeSelected, isSelfTestSelected } from "./settings";
import { Screen, status } from "./status";

function actOnPage(key: Key, isHeld: bool): void {
  if (isArrow(key)) turnPage(isForward(key), isHeld);
  else if (key == Key.Back && !isHeld && isOnDetour()) goBack();
  else if (key == Key.Back) goHome();
  else if (!isHeld) showPageMenu();
  else if (hasLinks()) markFirstLink();
  else beginSelecting();
}

function actOnRefusal(key: Key): void {
  if (key == Key.Back) goHome();
  else if (key == Key.Confirm && status.pathBytes > 0) openPath(status.pathBytes);
  else if (key == Key.Confirm) resume();
}

function actOnMenu(key: Key, isHeld: bool): void {
  if (moveInList(key, isHeld)) return;
  if (key == Key.Back) leaveMenu();
  else carryOut(selectedItem());
}

function actOnMarks(key: Key, isHeld: bool): void {
  if (moveInList(key, isHeld)) return;
  if (key == Key.Back || list.count == 0) return leaveScreen();
  if (isHeld) return showMarkMenu();
  chooseMark();
  goToChosenMark();
}

function actOnSettings(key: Key, isHeld: bool): void {
  if (moveInList(key, isHeld)) return;
  if (key == Key.Confirm && isSelfTestSelected()) beginSelfTest();
  else if (key == Key.Confirm) changeSelected(isHeld);
  else if (openBook.isReady) leaveScreen();
  else reopenLibrary();
}

function actOnTyping(key: Key, isHeld: bool): void {
  const typing = actOnKeyboard(key, isHeld);
  if (typing == Typing.Done) useTypedText();
  else if (typing == Typing.Cancelled) leaveMenu();
}

function actOnDetails(key: Key): void {
  if (key == Key.Confirm && !openBook.isReady) openPinned();
  else if (!isArrow(key)) leaveScreen();
}

export function act(key: Key, isHeld: bool): void {
  if (status.screen == Screen.SelfTest) return actOnSelfTest(key, isHeld);
  if (key == Key.Power) return status.screen == Screen.Asleep ? resume() : fallAsleep();
  switch (status.screen) {
    case Screen.Reading:
      return actOnPage(key, isHeld);
    case Screen.Library:
      if (actInLibrary(key, isHeld)) showLibraryMenu();
      return;
    case Screen.Refused:
    case Screen.Blank:
      return actOnRefusal(key);
    case Screen.Links:
      return actOnLinks(key);
    case Screen.Selecting:
      if (!actOnWords(key, isHeld)) return;
      return isHeld ? defineSelection() : showSelectionMenu();
    case Screen.Definition:
      return actOnDefinition(key);
    case Screen.Note:
      return actOnNote(key);
    case Screen.Menu:
      return actOnMenu(key, isHeld);
    case Screen.Keyboard:
      return actOnTyping(key, isHeld);
    case Screen.Settings:
      return actOnSettings(key, isHeld);
    case Screen.Message:
      return leaveScreen();
    case Screen.Contents:
      return actOnContents(key, isHeld);
    case Screen.GoTo:
      return actOnDial(key, isHeld);
    case Screen.Marks:
      return actOnMarks(key, isHeld);
    case Screen.Search:
      return actOnHits(key, isHeld);
    case Screen.Details:
      return actOnDetails(key);
  }
}
