import { signal } from "@preact/signals";

export const notice = signal<{ text: string; failed: boolean } | undefined>(undefined);

let timer: number | undefined;

/** Shows a message. Good news goes away by itself. */
export function tell(text: string, failed = false): void {
  notice.value = { text, failed };
  clearTimeout(timer);
  if (!failed) timer = setTimeout(dismiss, 3500);
}

export function dismiss(): void {
  notice.value = undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Starts an action, and shows its failure. */
export function attempt(action: Promise<unknown>): void {
  action.catch((error: unknown) => tell(messageOf(error), true));
}
