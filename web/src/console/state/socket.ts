// The connection: requests and replies, pushed status, layout frames, and reconnecting.
import { batch, signal } from "@preact/signals";
import type { Frame, Hello, Replies, Request, Status } from "./protocol";

export const datasetId = document.getElementById("console")?.dataset.dataset ?? "";
export const connection = signal<"connecting" | "open" | "lost" | "gone">("connecting");
export const hello = signal<Hello | undefined>(undefined);
export const status = signal<Status | undefined>(undefined);
export const frame = signal<Frame | undefined>(undefined);

export interface Answer<T> {
  id: number;
  data?: T;
  error?: string;
}

type Message = Answer<unknown> & { type: string };

const listeners = new Map<string, (answer: Answer<never>) => void>();
let socket: WebSocket | undefined;
let lastId = 0;

type Transmitter = (id: number, type: keyof Replies, request: Request) => void;

let transmit: Transmitter = (id, type, request) => {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ id, type, ...request }));
};

/** Gives requests to something other than a server, which answers through deliver. */
export function answerWith(other: Transmitter): void {
  transmit = other;
}

/** Sends a request, which cancels the last of its type. Late answers to older ones go to the new listener too. */
export function send<K extends keyof Replies>(
  type: K,
  request: Request,
  listener: (answer: Answer<Replies[K]>) => void,
): number {
  listeners.set(type, listener);
  transmit(++lastId, type, request);
  return lastId;
}

function receive(data: string | ArrayBuffer): void {
  if (typeof data !== "string") {
    const head = new DataView(data);
    frame.value = {
      id: head.getUint32(0, true),
      settled: head.getUint32(4, true) === 1,
      places: new Float32Array(data, 8),
    };
    return;
  }
  deliver(JSON.parse(data) as Message);
}

export function deliver(message: Message): void {
  if (message.type === "hello") hello.value = message.data as Hello;
  else if (message.type !== "status") listeners.get(message.type)?.(message as Answer<never>);
  else
    batch(() => {
      if (message.data) status.value = message.data as Status;
      connection.value = message.error ? "gone" : "open";
    });
}

export function connect(delay = 250): void {
  const url = new URL(`api/datasets/${datasetId}/socket`, document.baseURI);
  url.protocol = url.protocol.replace("http", "ws");
  socket = new WebSocket(url);
  socket.binaryType = "arraybuffer";
  socket.onmessage = (event: MessageEvent<string | ArrayBuffer>) => receive(event.data);
  socket.onclose = () => {
    if (connection.value === "gone") return;
    const wait = connection.value === "open" ? 250 : delay;
    connection.value = "lost";
    setTimeout(() => connect(Math.min(2 * wait, 4000)), wait);
  };
}
