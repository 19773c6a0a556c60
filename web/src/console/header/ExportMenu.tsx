import type { VNode } from "preact";
import { FigureDialog } from "../network/FigureDialog";
import { facts, isDirected } from "../state/facts";
import { attempt, tell } from "../state/notices";
import { copy, show, showText } from "../ui/Dialog";
import { Caret, Item, Menu } from "../ui/Menu";
import { download, fetchExport } from "./exports";

const tables = { xlsx: "Excel", csv: "CSV", json: "JSON" };
const graphs = { graphml: "GraphML", gexf: "GEXF" };
type Export = [
  file: string,
  title: string,
  hint: string,
  formats: Record<string, string>,
  keys?: Record<string, string>,
];
const exports: Export[] = [
  ["figure", "Figure", "as shown, with labels and legend", { svg: "SVG", png: "PNG" }],
  ["members", "Members", "of the selection", tables],
  ["patterns", "Groups", "all, with their members", tables],
  ["subgraph", "Subgraph", "with positions, colours and groups", graphs],
];
const directed: Export = ["subgraph", "With direction", "each way with its own weight", graphs, { directed: "true" }];

async function savePage(): Promise<void> {
  tell("Making the page…");
  await download("page.html");
  tell("The page is saved. It holds the names, attributes and ties of the vertices.");
}

async function showCommand(): Promise<void> {
  showText("The command that repeats this run", await (await fetchExport("command.txt")).text());
}

export function ExportMenu(): VNode {
  const otherWeights = facts.data.value?.exported_weights;
  return (
    <Menu
      align="right"
      label={
        <>
          Share <Caret />
        </>
      }
    >
      <Item hint="one HTML file that opens anywhere, without DVIG" onClick={() => attempt(savePage())}>
        Interactive page
      </Item>
      <Item hint="panels, title and a preview" onClick={() => show(<FigureDialog />)}>
        Compose a figure…
      </Item>
      {(isDirected.value ? [...exports, directed] : exports).map(([file, title, hint, formats, keys]) => (
        <div key={title} class="choices">
          <span class="grow">
            {title}
            <small>{hint}</small>
            {file === "subgraph" && !keys && otherWeights && (
              <small>weights are not as drawn, but {otherWeights}</small>
            )}
          </span>
          {Object.entries(formats).map(([ending, format]) => (
            <button
              key={ending}
              type="button"
              class="item"
              aria-label={`${title} as ${format}`}
              onClick={() => attempt(download(`${file}.${ending}`, keys))}
            >
              {format}
            </button>
          ))}
        </div>
      ))}
      <hr />
      <Item onClick={() => attempt(copy("Link", location.href))}>Copy a link to this view</Item>
      <Item onClick={() => attempt(showCommand())}>Show the command that repeats this run</Item>
    </Menu>
  );
}
