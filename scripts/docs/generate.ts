/** Writes the pages of docs/ that come from the code. With --check, fails if any is stale. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandsPage } from "./commands";
import { devicesPage } from "./devices";
import { languagesPage } from "./languages";

const PAGES = { "devices.md": devicesPage, "commands.md": commandsPage, "languages.md": languagesPage };

for (const [name, generate] of Object.entries(PAGES)) {
  const path = join(__dirname, "../../docs", name);
  if (!process.argv.includes("--check")) {
    writeFileSync(path, generate());
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== generate()) {
    console.error(`docs/${name} is stale: run "npm run docs"`);
    process.exitCode = 1;
  }
}
