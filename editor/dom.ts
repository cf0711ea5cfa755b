type Child = Node | string;

/** Makes an element. Strings become text nodes and never markup, which is why all of the editor is built with it. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const div = (className: string, ...children: Child[]): HTMLDivElement => el("div", { className }, ...children);

export const icon = (name: string): HTMLElement => el("i", { className: `fa fa-${name}`, ariaHidden: "true" });

export function button(label: string, onclick: () => void, iconName?: string): HTMLButtonElement {
  return el(
    "button",
    { type: "button", className: "red-ui-button", onclick },
    ...(iconName ? [icon(iconName)] : []),
    label,
  );
}

export function iconButton(label: string, onclick: () => void, iconName: string): HTMLButtonElement {
  return Object.assign(button("", onclick, iconName), { title: label, ariaLabel: label });
}

/** Sets an element's text, and hides it while it has none. */
export function say(element: HTMLElement, text = ""): void {
  if (element.textContent !== text) element.textContent = text;
  element.hidden = text === "";
}

export function onEnter(input: HTMLElement, act: () => void): void {
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    act();
  });
}
