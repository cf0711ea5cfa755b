/** Writes the parts of docs/ that come from the code. With --check, fails if any is stale. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OPTIONS } from "../../lib/options";
import { commandsPage } from "./commands";
import { devicesPage } from "./devices";
import { languagesPage } from "./languages";
import { withOptionTable } from "./options";

/** Each function gets the page's current text, and returns its new text. */
const PAGES: Record<string, (page: string) => string> = {
  "devices.md": devicesPage,
  "commands.md": commandsPage,
  "languages.md": languagesPage,
};
for (const [type, options] of Object.entries(OPTIONS))
  PAGES[`nodes/${type}.md`] = (page) => withOptionTable(page, type, options);

for (const [name, generate] of Object.entries(PAGES)) {
  const path = join(__dirname, "../../docs", name);
  const page = existsSync(path) ? readFileSync(path, "utf8") : "";
  if (!process.argv.includes("--check")) {
    writeFileSync(path, generate(page));
  } else if (page !== generate(page)) {
    console.error(`docs/${name} is stale: run "npm run docs"`);
    process.exitCode = 1;
  }
}
