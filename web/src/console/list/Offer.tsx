// What to do about a result that is empty, or one lump.
import type { VNode } from "preact";
import { startRun } from "../header/actions";
import { setLevel, setThreshold } from "../state/look";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import { get } from "../state/place";
import type { List } from "../state/protocol";
import { isOpeningMethod, isWorking, level, method, run, runOf } from "../state/runs";
import { hello, status } from "../state/socket";

/** Below this, one group is a likely answer for any method. */
const smallNetwork = 30;

interface Step {
  why: string;
  label?: string;
  take?: () => void;
}

/** The opening method, or after it the next answer to its question, which leaves no vertex out. */
function otherMethod(labels: [opening: string, next: string]): Omit<Step, "why"> {
  const opening = hello.value?.opening ?? "";
  const answers = hello.value?.questions.find((question) => question.methods.includes(opening))?.methods;
  const name = isOpeningMethod.value ? answers?.find((each) => each !== opening) : opening;
  return name ? { label: labels[Number(isOpeningMethod.value)], take: () => attempt(startRun(name, {}, "show")) } : {};
}

function stepFor(list: List): Step | undefined {
  const size = status.value?.dataset.vertices ?? 0;
  if (list.total === 1 && size >= smallNetwork && !method.value?.local && !get("time") && !level.value) {
    if (list.covered > size / 2)
      return { why: "Most of the network is one mass.", ...otherMethod(["Split it up", "Split it up"]) };
    if (!isOpeningMethod.value)
      return { why: "This method finds one group here.", ...otherMethod(["Find the others", ""]) };
  }
  if (list.total > 0 && !runOf(hello.value?.opening) && run.value?.method === hello.value?.default && !offline)
    return { why: "These are only the tightest spots.", ...otherMethod(["Find the whole groups", ""]) };
  if (list.total > 0) return undefined;
  if (level.value) return { why: "No group reaches this level.", label: "Show the peaks", take: () => setLevel(0) };
  if (get("min_weight"))
    return {
      why: "Taken alone, these edges hold no group that stands out.",
      label: "Use all edges",
      take: () => setThreshold(undefined),
    };
  if (get("time")) return { why: "There is no group at this time." };
  const shown = run.value;
  if (shown?.quality.weighted && method.value?.params?.some((param) => param.name === "unweighted"))
    return {
      why: "By their weights, no vertices are tighter than chance would make them.",
      label: "Try without the weights",
      take: () => attempt(startRun(shown.method, { ...shown.args, unweighted: ["true"] }, "show")),
    };
  const why = isOpeningMethod.value
    ? "Nothing here is tighter than chance would make it."
    : (method.value?.empty.split(/(?<=\.) /)[0] ?? "");
  return { why, ...otherMethod(["Find groups another way", "Divide it anyway"]) };
}

export function Offer({ list }: { list: List }): VNode | null {
  const step = run.value && !isWorking(run.value) ? stepFor(list) : undefined;
  if (!step) return null;
  return (
    <div class="offer">
      <p>{step.why}</p>
      {step.take && !offline && (
        <button type="button" class={list.total === 0 ? "primary" : ""} onClick={step.take}>
          {step.label}
        </button>
      )}
    </div>
  );
}
