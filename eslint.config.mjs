import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// Each folder of lib/ imports only from those after it.
const FOLDERS = [
  "finder",
  "bridge",
  "actions",
  "memory",
  "cart",
  "lanes",
  "tills",
  "display",
  "sale",
  "scene",
  "options",
  "money",
  "planner",
  "text",
  "link",
  "emulator",
  "devices",
  "codepages",
  "time",
  "common",
];

function importDirection(folder, index) {
  // An emulator built on the encoder's tables would agree with every mistake in them.
  const allowed = folder === "emulator" ? ["codepages"] : FOLDERS.slice(index + 1);
  const barred = [...FOLDERS, "nodes", "editor"].filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: `lib/${folder} may import: ${allowed.join(", ")}.` },
    { regex: "^@?node-red", message: "Only nodes/ knows of Node-RED." },
  ];
  if (folder !== "link" && folder !== "memory")
    patterns.push({ regex: "^(serialport|(node:)?(net|fs))(/|$)", message: "Only lib/link and lib/memory do I/O." });
  return { files: [`lib/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "resources"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["lib/**/*.ts", "nodes/**/*.ts", "editor/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // `require` loads a module on first use.
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  ...FOLDERS.map(importDirection),
);
