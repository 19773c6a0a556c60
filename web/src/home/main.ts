// The home and import pages work as plain forms. This adds dropping, pasting, progress and the theme switch.
import "../shared/base.css";
import "./page.css";
import "./forms.css";
import "./home.css";
import "./import.css";
import "./setaside.css";
import { applyTheme, savedTheme, type Theme } from "../shared/theme";
import { followMining } from "./cards";
import { find } from "./dom";
import { enhanceUpload } from "./drop";
import { enhanceForm } from "./forms";

const theme = find(document, "#theme", HTMLSelectElement);
theme.value = savedTheme();
theme.addEventListener("change", () => applyTheme(theme.value as Theme));

for (const form of document.forms) {
  const dataset = form.dataset.dataset;
  if (form.id === "upload") {
    enhanceUpload(form);
    followMining();
  } else if (form.id === "reread" || form.matches(".mend")) {
    enhanceForm(form, `api/datasets/${dataset}/read`, (id) => {
      return `datasets/${id}/import?read=${id === dataset ? "same" : "new"}`;
    });
  } else if (form.id === "results") {
    enhanceForm(form, `api/datasets/${dataset}/results`, (id) => `datasets/${dataset}?run=${id}`);
  }
}

// A page that Back brings out of the browser's cache would list stale datasets.
addEventListener("pageshow", (event) => {
  if (event.persisted) location.reload();
});
