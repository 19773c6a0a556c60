// Every page runs this before its first paint, so that a chosen theme does not flash.
import { applyTheme } from "../shared/theme";

applyTheme();
