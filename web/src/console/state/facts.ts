// What the network has beside its edges, and the words for it.
import { computed } from "@preact/signals";
import { count, plural } from "../ui/format";
import { feed } from "./feed";
import { query } from "./place";
import type { Row } from "./protocol";

export const facts = feed("facts", () => ({ view: query("run") }));

export const isWeighted = computed(() => Boolean(facts.data.value?.weights));
export const isDirected = computed(() => Boolean(facts.data.value?.directed));
export const kinds = computed(() => facts.data.value?.kinds ?? []);

/** What the file calls its weights, such as "amount". */
export const weightName = computed(() => facts.data.value?.weight_name.toLowerCase() || "weight");

/** What is shared out between inside and outside a group. */
export const stuff = computed(() => (isWeighted.value ? "weight" : "ties"));

/** Counts vertices of a kind. A kind is named by its column, which is mostly a singular noun. */
export function ofKind(kind: number, n: number): string {
  const name = kinds.value[kind] ?? "";
  if (n === 1 || !/^\p{L}{3,}$/u.test(name) || /s$/i.test(name)) return `${count(n)} ${name}`;
  return `${count(n)} ${name.replace(/(?<=[^aeiou])y$/, "ie").replace(/(x|ch|sh)$/, "$1e")}s`;
}

export function membersOf(group: Pick<Row, "size" | "second">, and = ", "): string {
  if (kinds.value.length === 0) return plural(group.size, "member");
  return ofKind(0, group.size - group.second) + and + ofKind(1, group.second);
}
