export { colourOf, literalColour, locationColour, seriesColour } from "./colours.ts";
export { useConfirmation } from "./confirmation.ts";
export { pause, seek, setSpeed, useCursor, type CursorState } from "./cursor.ts";
export {
  applyEdits,
  fileName,
  redo,
  replaceText,
  select,
  setSlider,
  setSliders,
  undo,
  useDocument,
  type DocumentState,
  type EditOptions,
  type Selection,
} from "./document.ts";
export { hasDraws } from "./draws.ts";
export { difference, type Edit } from "./history.ts";
export { openModel, type Snapshot } from "./open.ts";
export { play, stepTo, togglePlay } from "./playback.ts";
export { dismissNotice, notify, useNotices } from "./notices.ts";
export { preferencesUnder, readPreference, writePreference } from "./preferences.ts";
export { afterRedraw, useLateTrace } from "./redrawn.ts";
export { rerun, stop, useRun, useTrace, type RunState } from "./run.ts";
export { chooseTheme, showTheme, useTheme, type Theme } from "./theme.ts";
export {
  areas,
  choice,
  isOneOf,
  isStrings,
  showDialog,
  useView,
  type Area,
  type Choice,
  type Choices,
  type ViewState,
} from "./view.ts";
