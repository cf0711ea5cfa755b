export type Emulation =
  | "cd5220"
  | "escpos"
  | "pos7300"
  | "dsp800"
  | "utc-standard"
  | "utc-enhanced"
  | "aedex"
  | "adm787"
  | "adm788"
  | "noritake"
  | "futaba"
  | "logic-controls"
  | "nixdorf"
  | "ibm"
  | "ncr"
  | "matrix-orbital"
  | "led8";

/** Every command of the manuals, under one name for all command sets, with what it does. */
export const COMMAND_NAMES = {
  initialize: "Reset the display",
  clear: "Clear the glass",
  clearLine: "Clear the cursor's line",
  clearToLineEnd: "Clear from the cursor to the end of its line",
  clearRange: "Clear a range of cells, counted from 1 through all lines",
  write: "Write text at the cursor",
  writeLine: "Write a whole line",
  writeScreen: "Write all lines",
  writeField: "Write the left or right half of line 2",
  moveCursor: "Move the cursor to a cell",
  cursorLeft: "Move the cursor left",
  cursorRight: "Move the cursor right",
  cursorUp: "Move the cursor up",
  cursorDown: "Move the cursor down",
  cursorHome: "Move the cursor to the first cell",
  cursorBottom: "Move the cursor to the last cell",
  cursorLineStart: "Move the cursor to the start of its line",
  cursorLineEnd: "Move the cursor to the end of its line",
  cursorOtherLine: "Move the cursor to the other line",
  lineFeed: "Move the cursor down, scrolling from the last line",
  backspace: "Move the cursor left and erase that cell",
  setCursor: "Show or hide the cursor",
  setCursorBlinkRate: "Set how fast the cursor blinks",
  overwriteMode: "Wrap from the last cell to the first",
  verticalScrollMode: "Scroll up from the last cell",
  horizontalScrollMode: "Scroll left at the end of a line",
  setWindow: "Confine writing to a window",
  cancelWindow: "Remove a window",
  startMacro: "Start recording a macro",
  endMacro: "Stop recording the macro",
  runMacro: "Play the macro",
  setBrightness: "Set the brightness",
  setContrast: "Set the contrast of an LCD",
  displayOn: "Light the glass",
  displayOff: "Make the glass dark, and keep its text",
  disableScreenSaver: "Keep the screen saver from hiding or moving the text",
  setLamp: "Light one of the lamps that say what the amount is",
  blinkCharacters: "Make later characters blink, or stop that",
  blink: "Blink the whole glass; rate 0 stops it",
  blinkLine: "Start or stop blinking one line",
  reverse: "Write later characters dark on light",
  markPeriod: "Light a cell's period mark",
  markComma: "Light a cell's comma mark",
  markSemicolon: "Light both marks of a cell",
  clearMark: "Clear the marks of the cursor's cell",
  setDecimalPoint: "Light a period on line 1, counted from the right",
  annunciator: "Light or clear the triangle under a column; 0 is all",
  marquee: "Start the display's own marquee",
  marqueeOnce: "Run the display's own marquee once",
  scrollUp: "Roll the screen upward",
  scrollDown: "Roll the screen downward",
  setTime: "Set and show the display's own clock",
  showTime: "Show the display's own clock",
  selectCodePage: "Select the code page",
  selectCountry: "Select the national set",
  defineGlyph: "Download a glyph to RAM",
  deleteGlyph: "Remove a downloaded glyph",
  deleteGlyphs: "Remove all downloaded glyphs",
  useGlyphs: "Turn downloaded glyphs on or off",
  loadGlyphs: "Load the stored glyphs",
  setAttentionCode: "Change the two characters that wake the display",
  selectPeripheral: "Send later bytes to the printer, the display or both",
  selectSide: "Choose a side of a CD7220D",
  stopTrapping: "Pass everything to the printer until the power is cut",
  selfTest: "Run the self-test",
  showFirmware: "Show the firmware version",
  runDemo: "Run the stored demo message",
  showDemoScreens: "Play stored screens",
  saveDemoScreen: "Store the screen for the demo",
  saveDemoText: "Store a line of the demo message",
  storeGlyphs: "Store the downloaded glyphs",
  storeGlyph: "Store one glyph",
  deleteStoredGlyph: "Delete one stored glyph",
  deleteStoredGlyphs: "Delete all stored glyphs",
  readGlyph: "Read one stored glyph back",
  readGlyphs: "Read all stored glyphs back",
  resetEeprom: "Erase stored settings",
  setBaudRate: "Store the baud rate",
  setBaudRateByCode:
    "Store the baud rate by a code that the manual does not explain; baudRate tells the link what it means",
  setFraming: "Store data bits and parity",
  setParity: "Store the parity",
  setDataBits: "Store the data bits",
  setEmulation: "Store the emulation",
  selectEmulation: "Change the emulation from within a command set",
  setCharacterSet: "Store the power-up national set and code page together",
  setCountry: "Store the power-up national set",
  setCodePage: "Store the power-up code page",
} as const;

export type CommandName = keyof typeof COMMAND_NAMES;
