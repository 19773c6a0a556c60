import "../shared/base.css";
import "./styles/frame.css";
import "./styles/menus.css";
import "./styles/panels.css";
import "./styles/patterns.css";
import "./styles/plots.css";
import "./styles/details.css";
import "./styles/timeline.css";
import { render } from "preact";
import { applyTheme } from "../shared/theme";
import { App } from "./App";
import { onPageKey } from "./header/keys";
import { connect } from "./state/socket";

const root = document.getElementById("console");
applyTheme();
if (root) {
  root.replaceChildren();
  render(<App />, root);
  addEventListener("keydown", onPageKey);
  connect();
}
