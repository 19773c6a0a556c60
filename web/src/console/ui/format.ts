export function count(n: number): string {
  return n.toLocaleString("en-US");
}

export function plural(n: number, one: string, many = `${one}s`): string {
  return `${count(n)} ${n === 1 ? one : many}`;
}

export function vertices(n: number): string {
  return plural(n, "vertex", "vertices");
}

export function decimal(x: number): string {
  return x.toLocaleString("en-US", Math.abs(x) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });
}

/** A weight, with as many digits as a reader can use; in a table, with cents too. */
export function amount(x: number, inFull = false): string {
  const size = Math.abs(x);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return x.toExponential(2);
  if (size >= 1e6 && !inFull) return x.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  if (size < 1) return x.toLocaleString("en-US", { maximumSignificantDigits: inFull ? 4 : 2 });
  const digits = inFull && !Number.isInteger(x) ? 2 : 0;
  return x.toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits || (size < 100 ? 1 : 0),
  });
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Never rounds to all or nothing, since "100% of pairs linked" promises a clique. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%`;
}

export function shorten(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}
