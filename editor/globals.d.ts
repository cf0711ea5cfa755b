// As much of the Node-RED editor and its jQuery as this package uses.

interface EditorNode {
  id: string;
  type: string;
  [property: string]: unknown;
}

interface Query {
  on(event: string, listener: () => void): Query;
  typedInput(options: { default: string; types: readonly (string | object)[] }): Query;
  typedInput(property: "type" | "value"): string;
  typedInput(property: "type" | "value", value: string): Query;
}

interface AjaxOptions {
  url: string;
  method: string;
  contentType?: string;
  data?: string;
  timeout: number;
  success(answer: unknown): void;
  error(response: { status: number; responseJSON?: { error?: unknown; skip?: unknown } }): void;
}

declare const $: { (element: Element): Query; ajax(options: AjaxOptions): void };

declare const RED: {
  _(key: string, values?: Record<string, unknown>): string;
  nodes: {
    node(id: string): EditorNode | undefined;
    eachConfig(visit: (node: EditorNode) => void): void;
  };
  comms: Record<"subscribe" | "unsubscribe", (topic: string, listener: () => void) => void>;
  editor: { editConfig(property: string, type: string, id: string): void };
  sidebar: {
    addTab(tab: {
      id: string;
      label: string;
      name: string;
      iconClass: string;
      content: Element;
      enableOnEdit: boolean;
    }): void;
    removeTab(id: string): void;
  };
  user: { hasPermission(permission: string): boolean };
  utils: { validateTypedProperty(value: string, type: string, options: object): boolean | string };
};
