// The run on show against each that it is compared with.
import { feed } from "./feed";
import { labelKeys } from "./place";
import { compared } from "./runs";
import { hasSelection, resultQuery, tab } from "./views";

/** The Compare tab shows them, and so does the card while nothing is selected. */
export const comparisons = feed("compare", () =>
  tab.value === "compare" || (compared.value.length > 0 && !hasSelection.value)
    ? { view: resultQuery("compare", ...labelKeys) }
    : undefined,
);
