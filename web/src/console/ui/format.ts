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

/** A weight, with as many digits as a reader can use, or with a number of decimals that lines up in a table. */
export function amount(x: number, decimals?: number): string {
  const size = Math.abs(x);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return x.toExponential(2);
  if (decimals !== undefined)
    return x.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  if (size >= 1e6) return x.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  return x.toLocaleString("en-US", size < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

/** The decimals that some weights need: none for counts, two for money, four for scores. */
export function decimalsOf(weights: number[]): number {
  if (weights.every(Number.isInteger)) return 0;
  return weights.some((weight) => Math.abs(weight) > 1) ? 2 : 4;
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
