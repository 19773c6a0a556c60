// Search among a shared page's vertices, by the rules of internal/view/search.go.
import type { Found, Matches, Member } from "../state/protocol";

const mostMatches = 12;
/** The letters that Unicode does not split into a base and an accent. */
const plainLetters = new Map("øo łl đd ðd ıi ßss æae œoe þth ςσ".split(" ").map((pair) => [pair[0], pair.slice(1)]));

function fold(text: string): string {
  const bare = text.normalize("NFKD").replace(/\p{Mn}/gu, "");
  return bare.toLowerCase().replace(/[^ -~]/gu, (letter) => plainLetters.get(letter) ?? letter);
}

const folded = new WeakMap<Member, string[]>();

function textsOf(member: Member): string[] {
  const texts = folded.get(member) ?? [fold(member.id), fold(member.name)];
  folded.set(member, texts);
  return texts;
}

export function search(members: Member[], query: string): Matches {
  const whole = fold(query.trim());
  const words = whole.match(/[^\s,]+/g) ?? [whole];
  const fit = (text: string): number => {
    if (!words.every((word) => text.includes(word))) return 0;
    return text === whole ? 3 : 1 + Number(text.startsWith(words[0] ?? ""));
  };
  const found = members
    .map((member) => ({ member, fit: Math.max(...textsOf(member).map(fit)) }))
    .filter((each) => each.fit > 0)
    .sort((a, b) => b.fit - a.fit || b.member.height - a.member.height || a.member.vertex - b.member.vertex);
  return { total: found.length, rows: found.slice(0, mostMatches).map((each) => each.member) };
}

/** Each is tried only on a part that is no name as it stands, since names hold commas and spaces too. */
const separators = [/[\n\r]/, /[\t;|]/, /,/, / /];

export function findAll(members: Member[], list: string): Found {
  const holders = new Map<string, number[]>();
  for (const member of members)
    for (const text of textsOf(member)) holders.set(text, [...(holders.get(text) ?? []), member.vertex]);
  const resolve = (text: string, depth: number): Found => {
    const name = text.replace(/^[\s"'[\]]+|[\s"'[\]]+$/g, "");
    const [vertices, separator] = [holders.get(fold(name)), separators[depth]];
    if (!name || vertices) return { vertices: vertices ?? [], missing: [] };
    const parts = separator ? text.split(separator).map((part) => resolve(part, depth + 1)) : [];
    const found = { vertices: parts.flatMap((part) => part.vertices), missing: parts.flatMap((part) => part.missing) };
    const isOneName = depth >= 2 && found.vertices.length <= found.missing.length && found.missing.length <= 3;
    return isOneName ? { vertices: [], missing: [name] } : found;
  };
  const { vertices, missing } = resolve(list, 0);
  return { vertices: [...new Set(vertices)], missing };
}
