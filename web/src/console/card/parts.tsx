// The pieces that the cards share.
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { drillDown } from "../header/actions";
import { download, fetchExport } from "../header/exports";
import { isWeighted, weightName } from "../state/facts";
import { colourBy } from "../state/look";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import type { Holding, Label, Mark, Trait } from "../state/protocol";
import { openVertex, selectGroup } from "../state/select";
import { hovered } from "../state/views";
import { GroupBadge } from "../ui/Badge";
import { copy } from "../ui/Dialog";
import { amount, count, percent, plural } from "../ui/format";
import { colourOf } from "../ui/ink";

interface CardProps {
  label: string;
  title: ComponentChildren;
  busy?: boolean;
  onClose?: () => void;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ label, title, busy, onClose, actions, children }: CardProps): VNode {
  return (
    <section class="panel card" aria-label={label} aria-busy={busy}>
      <header>
        {title}
        {onClose && (
          <button type="button" class="quiet" aria-label="Close" title="Close (Esc)" onClick={onClose}>
            ✕
          </button>
        )}
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls */}
      <div class="scroll" tabIndex={0}>
        {children}
      </div>
      {actions && <footer>{actions}</footer>}
    </section>
  );
}

interface PartProps<T> {
  title: string;
  note?: string;
  items: T[];
  /** How many there are in all, if items is cut short. */
  total?: number;
  first?: number;
  children: (item: T) => VNode;
}

/** A titled list that shows its first few items, and the rest on request. */
export function Part<T>({ title, note, items, total = items.length, first = 4, children }: PartProps<T>): VNode | null {
  const isWhole = useSignal(false);
  if (items.length === 0) return null;
  const shown = isWhole.value || total <= first + 1 ? items : items.slice(0, first);
  return (
    <div class="part">
      <div class="heading">
        <h3 class="clipped">{title}</h3>
        <small>{note}</small>
      </div>
      <ul aria-label={title}>{shown.map(children)}</ul>
      {shown.length < items.length ? (
        <button
          type="button"
          class="plain link"
          onClick={() => {
            isWhole.value = true;
          }}
        >
          and {count(total - shown.length)} more
        </button>
      ) : (
        total > shown.length && <small>and {count(total - shown.length)} more</small>
      )}
    </div>
  );
}

export function VertexLink({ of }: { of: Mark }): VNode {
  return (
    <button
      type="button"
      class="plain name clipped"
      title={of.name}
      onClick={() => {
        hovered.value = undefined;
        openVertex(of.vertex);
      }}
      onPointerEnter={() => {
        hovered.value = of;
      }}
      onPointerLeave={() => {
        hovered.value = undefined;
      }}
    >
      {of.name}
    </button>
  );
}

export function Numbered({ of }: { of: Pick<Label, "rank" | "colour"> }): VNode {
  return <GroupBadge rank={of.rank} colour={of.colour} />;
}

export function GroupLink({ of }: { of: Label }): VNode {
  return (
    <button type="button" class="plain name group" title={of.name} onClick={(event) => selectGroup(of.rank, event)}>
      <Numbered of={of} />
      <span class="clipped">{of.name}</span>
    </button>
  );
}

export function Meter({ share, colour }: { share: number; colour: number }): VNode {
  return (
    <span class="meter" role="img" aria-label={percent(share)} title={percent(share)}>
      <span style={{ width: `${100 * share}%`, background: colourOf(colour) }} />
    </span>
  );
}

export function HoldingItem({ of, children }: { of: Holding; children: ComponentChildren }): VNode {
  return (
    <li>
      <GroupLink of={of} />
      <small class="figure">{children}</small>
    </li>
  );
}

/** The weight of some edges or, where all weigh the same, their number. */
export function tieSize(tie: { edges: number; weight: number }): string {
  return isWeighted.value ? `${weightName.value} ${amount(tie.weight)}` : plural(tie.edges, "edge");
}

export function Traits({ traits }: { traits: Trait[] }): VNode {
  return (
    <Part title="Marked by" items={traits} first={3}>
      {(trait) => {
        const spell = trait.value ? percent : amount;
        return (
          <li key={trait.attribute + trait.value} class="two">
            <button
              type="button"
              class="plain name clipped"
              title={`Colour by ${trait.attribute}`}
              disabled={offline}
              onClick={() => colourBy(trait.attribute)}
            >
              {trait.attribute} <b>{trait.value || (trait.inside > trait.elsewhere ? "high" : "low")}</b>
            </button>
            <small>
              {spell(trait.inside)} {trait.value ? "of the members" : "on average"}, {spell(trait.elsewhere)} elsewhere
            </small>
          </li>
        );
      }}
    </Part>
  );
}

export async function copyNames(): Promise<void> {
  await copy("Names", await (await fetchExport("names.txt")).text());
}

/** What can be done with any selection. */
export function selectionActions(): VNode | null {
  if (offline) return null;
  return (
    <div class="actions">
      <button type="button" title="Find the groups inside these vertices alone" onClick={() => attempt(drillDown())}>
        Look inside
      </button>
      <button type="button" onClick={() => attempt(copyNames())}>
        Copy names
      </button>
      <button type="button" title="The members, for Excel" onClick={() => attempt(download("members.xlsx"))}>
        Export
      </button>
    </div>
  );
}
