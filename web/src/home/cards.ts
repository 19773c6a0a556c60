/** Keeps the pictures of the datasets that are being mined up to date, and lets their runs be stopped. */
export function followMining(): void {
  document.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement && target.dataset.stop) {
      target.disabled = true;
      fetch(`api/runs/${target.dataset.stop}/stop`, { method: "POST" }).catch(() => {
        target.disabled = false;
      });
    }
  });
  refreshSoon();
}

function refreshSoon(): void {
  // While the server is out of reach, the pictures wait as they are.
  if (document.querySelector("[data-active]")) setTimeout(() => refresh().then(refreshSoon, refreshSoon), 1000);
}

async function refresh(): Promise<void> {
  const response = await fetch("./");
  if (!response.ok) return;
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const picture of document.querySelectorAll("[data-active]")) {
    const replacement = fresh.querySelector(`#${picture.parentElement?.id} .picture`);
    const hadFocus = picture.contains(document.activeElement);
    if (!replacement) picture.parentElement?.remove();
    else picture.replaceWith(replacement);
    if (hadFocus) replacement?.querySelector("button")?.focus();
  }
}
