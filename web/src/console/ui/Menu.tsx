import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface Props {
  label: ComponentChildren;
  name?: string;
  class?: string;
  align?: "left" | "right";
  children: ComponentChildren;
}

/** A button that opens a list of actions. A click on an .item closes it. */
export function Menu({ label, name, class: look, align = "left", children }: Props): VNode {
  const isOpen = useSignal(false);
  const root = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = root.current;
    const done = new AbortController();
    const close = (): void => {
      isOpen.value = false;
    };
    const closeIfOutside = (event: Event): void => {
      if (!element?.contains(event.target as Node)) close();
    };
    const onKey = (event: KeyboardEvent): void => {
      const stops = [...(element?.querySelectorAll<HTMLElement>("button, a, summary") ?? [])].filter((stop) =>
        stop.checkVisibility(),
      );
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!isOpen.value || (event.key !== "Escape" && !step)) return;
      event.preventDefault();
      event.stopPropagation();
      if (!step) close();
      stops.at(step ? (stops.indexOf(event.target as HTMLElement) + step) % stops.length : 0)?.focus();
    };
    const onClick = (event: MouseEvent): void => {
      if ((event.target as Element).closest(".item")) setTimeout(close);
    };
    const options = { signal: done.signal };
    addEventListener("pointerdown", closeIfOutside, options);
    addEventListener("focusin", closeIfOutside, options);
    element?.addEventListener("keydown", onKey, options);
    element?.addEventListener("click", onClick, options);
    return () => done.abort();
  }, [isOpen]);

  const toggle = (): void => {
    isOpen.value = !isOpen.value;
  };
  return (
    <div class="menu" ref={root}>
      <button type="button" class={look} aria-label={name} aria-expanded={isOpen.value} onClick={toggle}>
        {label}
      </button>
      {isOpen.value && <div class={`popup ${align}`}>{children}</div>}
    </div>
  );
}

export function Item(props: {
  onClick: () => void;
  hint?: string;
  current?: boolean;
  children: ComponentChildren;
}): VNode {
  return (
    <button type="button" class="item" aria-current={props.current} onClick={props.onClick}>
      <span>{props.children}</span>
      {props.hint && <small>{props.hint}</small>}
    </button>
  );
}

export function Caret(): VNode {
  return <span class="caret" aria-hidden="true" />;
}
