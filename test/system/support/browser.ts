/** The Node-RED editor in a headless Chromium, which must be on PATH. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Settings for a Node-RED whose editor loads faster, without the code editor that no test here opens. */
export const LEAN_EDITOR = { editorTheme: { codeEditor: { lib: "ace" } } };

const CONTEXT = { viewport: { width: 1400, height: 1000 }, locale: "en-US" };

export async function launchBrowser() {
  const executablePath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);
  assert.ok(executablePath, "these tests need chromium on PATH");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const newContext = (options) => browser.newContext({ ...CONTEXT, ...options });
  const shared = await newContext({});
  return {
    /** Pages with no options of their own share a cache, which makes the editor load several times as fast. */
    newPage: async (options = undefined) => (options ? await newContext(options) : shared).newPage(),
    close: () => browser.close(),
  };
}

/** Opens the editor, logging in as `user` if given. `problems` collects errors and failed dialog hooks. */
export async function openEditor(browser, adminUrl, options = undefined) {
  const { user } = options ?? {};
  const page = await browser.newPage(options);
  page.setDefaultTimeout(20_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => {
    // Node-RED catches what a node's hooks throw, and only logs it.
    const failed = message.type() === "error" || /^(onedit|Validation error|Definition error)/.test(message.text());
    // Chromium logs every refusal, although the dialogs expect and show them.
    if (failed && !/status of (400|401|409)/.test(message.text())) problems.push(message.text());
  });
  await page.goto(adminUrl);
  if (user) {
    await page.fill("#node-dialog-login-username", user.username);
    await page.fill("#node-dialog-login-password", user.password);
    await page.keyboard.press("Enter");
  }
  await page.waitForSelector(".red-ui-palette-node[data-palette-type='pole-text']", { state: "attached" });
  await page.waitForSelector("#red-ui-loading-progress", { state: "hidden" });

  /** Node-RED moves the focus into a tray once it has slid in, which would cut into typing. */
  const opened = (type) =>
    page.waitForFunction(
      `document.getElementById("${type}-form")?.closest(".red-ui-tray").contains(document.activeElement)`,
    );

  async function leave(button) {
    const form = await page.locator(".pole-form").last().getAttribute("id");
    await page.click(`#node-${form === "pole-display-form" ? "config-" : ""}dialog-${button}`);
    await page.locator(`#${form}`).waitFor({ state: "detached" });
  }

  return {
    page,
    problems,
    opened,
    async edit(id) {
      const type = await page.evaluate(`(() => {
        const node = RED.nodes.node(${JSON.stringify(id)});
        if (node._def.category === "config") RED.editor.editConfig("", node.type, node.id);
        else RED.editor.edit(node);
        return node.type;
      })()`);
      await opened(type);
      return page.locator(`#${type}-form`);
    },
    save: () => leave("ok"),
    cancel: () => leave("cancel"),
    /** The flows as the editor would deploy them. */
    flows: async () => JSON.parse(await page.evaluate("JSON.stringify(RED.nodes.createCompleteNodeSet())")),
    async node(id) {
      return (await this.flows()).find((node) => node.id === id);
    },
    async deploy() {
      await Promise.all([page.waitForResponse(/\/flows$/), page.click("#red-ui-header-button-deploy")]);
    },
    showSidebar: () => page.evaluate(`RED.sidebar.show("pole-display")`),
    stop: () => page.close(),
  };
}

/** The two lines of the glass within a locator, as a screen reader hears them. */
export async function linesOf(place) {
  return (await place.locator(".pole-glass").getAttribute("aria-label"))?.split("\n");
}

/** The dots that are really painted in one cell of a glass, as rows of `#` and `.`. Line and column count from 0. */
export function dotsOf(place, line, column) {
  return place
    .locator(".pole-glass canvas")
    .nth(line)
    .evaluate((canvas, column) => {
      const pitch = canvas.width / 130;
      const context = canvas.getContext("2d");
      return [0, 1, 2, 3, 4, 5, 6].map((y) =>
        [0, 1, 2, 3, 4]
          .map((x) => context.getImageData((column * 6.5 + 1.15 + x) * pitch, (1.65 + y) * pitch, 1, 1).data[3])
          .map((opacity) => (opacity > 80 ? "#" : "."))
          .join(""),
      );
    }, column);
}
