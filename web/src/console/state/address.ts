// A place in a URL: in the query string, or if it is long in the fragment, which browsers do not send.
import { offline } from "./offline";

/** Proxies refuse long requests, and some limit a URL to 2,000 characters. */
const longestQuery = 1500;

/** The URL of a place on the page at path. */
export function addressOf(path: string, place: string): string {
  return `${path}${offline || place.length > longestQuery ? "#" : "?"}${place}`;
}

export function readAddress(): URLSearchParams {
  const place = new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : location.search);
  place.delete("token");
  return place;
}

export function writeAddress(how: "pushState" | "replaceState", place: URLSearchParams): void {
  // In a notebook's frame the history is the notebook's.
  if (offline && self !== top) return;
  history[how](null, "", addressOf(offline ? location.href.replace(/#.*/, "") : location.pathname, String(place)));
}
