import "../shared/base.css";
import "./styles/frame.css";
import "./styles/menus.css";
import "./styles/panels.css";
import "./styles/list.css";
import "./styles/plots.css";
import "./styles/card.css";
import "./styles/details.css";
import "./styles/timeline.css";
import "./network/network.css";
import { render } from "preact";
import { applyTheme } from "../shared/theme";
import { App } from "./App";
import { onPageKey } from "./header/keys";
import { followFrames } from "./network/shown";
import { startFeeds } from "./state/feed";
import { followAddress } from "./state/place";
import { openFirstRun } from "./state/runs";
import { connect } from "./state/socket";
import { startClock } from "./time/clock";
import { followSystemTheme } from "./ui/ink";

const root = document.getElementById("console");
applyTheme();
if (root) {
  root.replaceChildren();
  followAddress();
  followSystemTheme();
  openFirstRun();
  startFeeds();
  followFrames();
  startClock();
  render(<App />, root);
  addEventListener("keydown", onPageKey);
  connect();
}
