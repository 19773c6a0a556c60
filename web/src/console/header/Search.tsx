import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { addEdge, linking } from "../state/edits";
import { feed } from "../state/feed";
import { markList } from "../state/marks";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import type { Member } from "../state/protocol";
import { jumpTo } from "../state/select";
import { isPicked, picked, resultQuery, togglePick } from "../state/views";
import { count, plural } from "../ui/format";
import { groupAround } from "./actions";

const text = signal("");
const active = signal(0);
const matches = feed("search", () => (text.value.trim() ? { view: resultQuery(), text: text.value } : undefined), 60);

function choose(member: Member, asPick: boolean): void {
  text.value = "";
  if (asPick && !offline) togglePick(member);
  else if (linking.value === undefined) jumpTo(member.vertex);
  else addEdge(linking.value, member.vertex);
}

function markTyped(): void {
  markList(text.peek());
  text.value = "";
}

const couldBeList = (typed: string): boolean => /\S[\s,;|]+\S/.test(typed);

/** Enter may come before the matches for what was typed. */
function chooseActive(asPick: boolean): void {
  if (matches.waiting.peek()) {
    setTimeout(chooseActive, 30, asPick);
    return;
  }
  const member = matches.data.peek()?.rows[active.peek()];
  if (member) choose(member, asPick);
  else if (couldBeList(text.peek())) markTyped();
}

/** The box would turn a list's line breaks into spaces, which names hold too. */
function onPaste(event: ClipboardEvent): void {
  const pasted = event.clipboardData?.getData("text").trim() ?? "";
  if (!/[\n\t]/.test(pasted) && pasted.split(/[\s,;]+/).length < 8) return;
  event.preventDefault();
  text.value = pasted;
  markTyped();
}

function onKeyDown(event: KeyboardEvent): void {
  const shown = matches.data.value?.rows.length ?? 0;
  const step = { ArrowDown: 1, ArrowUp: shown - 1 }[event.key];
  if (step !== undefined && shown > 0) {
    event.preventDefault();
    active.value = (active.value + step) % shown;
  } else if (event.key === "Enter") chooseActive(event.shiftKey);
  else if (event.key === "Escape") (event.currentTarget as HTMLElement).blur();
}

function Matches(): VNode | null {
  const found = matches.data.value;
  if (!found) return null;
  return (
    // Pressing a match must not take the focus from the box, which would close the list.
    <section class="popup right" aria-label="Matches" onMouseDown={(event) => event.preventDefault()}>
      {found.rows.map((member, i) => (
        <div key={member.vertex} class="with-action">
          <button type="button" class="item" aria-current={i === active.value} onClick={() => choose(member, false)}>
            <span class="clipped">{member.name}</span>
            <small>
              {member.pattern ? `in group ${member.pattern}` : "in no group"} · {plural(member.degree, "neighbour")}
            </small>
          </button>
          {!offline && (
            <button
              type="button"
              class="item"
              aria-label={`Pick ${member.name}`}
              title="Pick for a group (Shift+Enter)"
              onClick={() => choose(member, true)}
            >
              {isPicked(member) ? "Unpick" : "+ Pick"}
            </button>
          )}
        </div>
      ))}
      {found.total === 0 && couldBeList(text.value) && (
        <button type="button" class="item" aria-current={true} onClick={markTyped}>
          Look these up as a list
        </button>
      )}
      <p class="muted" role="status">
        {found.total === 0 && "No id or label holds that. "}
        {found.total > found.rows.length && `${count(found.total)} match; type more to narrow them. `}
        {found.total > 0 && !offline && "Pick several to find the group around them."}
      </p>
    </section>
  );
}

export function Search(): VNode {
  return (
    <search class="menu">
      <input
        id="search"
        type="search"
        aria-label="Find names, or paste a list"
        placeholder="Find names, or paste a list"
        onPaste={onPaste}
        autocomplete="off"
        value={text.value}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          text.value = event.currentTarget.value;
          active.value = 0;
        }}
      />
      <Matches />
    </search>
  );
}

export function PickBar(): VNode | null {
  if (picked.value.length === 0) return null;
  return (
    <section class="picks" aria-label="Picked vertices">
      <span class="muted">Picked</span>
      {picked.value.map((member) => (
        <button
          key={member.vertex}
          type="button"
          class="chip"
          aria-label={`Unpick ${member.name}`}
          onClick={() => togglePick(member)}
        >
          {member.name} ✕
        </button>
      ))}
      <button
        type="button"
        class="primary"
        onClick={() => attempt(groupAround(picked.value.map((member) => member.vertex)))}
      >
        Group around these
      </button>
    </section>
  );
}
