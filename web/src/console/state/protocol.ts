// The websocket's messages, which docs/websocket.md explains: the generated types, and those that only the page has.
import type { Messages } from "./messages";

export type * from "./messages";

/** The data of each request's reply. */
export type Replies = Messages["replies"];

export interface Page<T> {
  total: number;
  offset: number;
  rows: T[];
}

export interface Frame {
  id: number;
  settled: boolean;
  /** x and y of each node. */
  places: Float32Array;
}
