export interface Progress {
  stage: string;
  done: number;
  /** 0 if unknown. */
  total: number;
}

/**
 * Posts a form to the API and gives its JSON answer. It reports the upload, and then the server's reading of it.
 * It rejects with the server's message, or with the signal's reason, which also stops the server's work.
 */
export function upload<T>(
  path: string,
  body: FormData,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<T> {
  // Not randomUUID, which plain HTTP on another host lacks.
  const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  // Not fetch, which cannot report an upload's progress.
  const request = new XMLHttpRequest();
  const waiting = (): boolean => request.readyState === XMLHttpRequest.OPENED;

  async function followReading(): Promise<void> {
    report({ stage: "Reading", done: 0, total: 0 });
    for (await pause(); waiting(); await pause()) {
      const response = await fetch(`api/progress/${key}`);
      const progress = response.status === 200 ? ((await response.json()) as Progress) : undefined;
      if (progress && waiting()) report(progress);
    }
  }

  return new Promise((resolve, reject) => {
    request.upload.onprogress = (event) => report({ stage: "Uploading", done: event.loaded, total: event.total });
    // If the server has gone, the request itself says so.
    request.upload.onload = () => followReading().catch(() => {});
    request.onload = () => {
      if (request.status < 300) resolve(request.response);
      else reject(new Error(request.response?.error ?? `The server answered ${request.status} ${request.statusText}.`));
    };
    request.onerror = () =>
      reject(new Error("The upload failed: the server is out of reach, or the file has changed since it was chosen."));
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.open("POST", `${path}${path.includes("?") ? "&" : "?"}progress=${key}`);
    request.responseType = "json";
    request.send(body);
  });
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 200));
}
