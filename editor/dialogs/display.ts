import { oneOf, toWord } from "../../lib/common/values";
import type { ProfileInfo } from "../../nodes/admin/wire";
import { catalogue } from "../api";
import { connectionOf, impliedConnection, mayBe } from "../connection";
import { div, say } from "../dom";
import * as check from "../form/checks";
import { dialog } from "../form/dialog";
import { type Draft, isVariable } from "../form/draft";
import { type Choice, choiceOf, type Field } from "../form/field";
import { fold, type Part, row } from "../form/parts";
import { optionalText, t } from "../i18n";
import { modelOf, profilesOf } from "../profiles";
import { finder } from "../widgets/finder";
import { portList } from "../widgets/port-list";
import { displayPreview } from "../widgets/preview";
import { choice, currencies, flag, listed, plain, seconds, words } from "./fields";

const BAUD_RATES = [1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200];

const connection: Field = {
  ...choice("connection", "", ["serial", "tcp", "virtual", "flow"]),
  standard: impliedConnection,
};

const connectionHint: Part = {
  fields: [],
  open({ draft }) {
    const hint = div("pole-hint");
    const element = row("", "", hint);
    element.classList.add("pole-tight");
    return {
      element,
      refresh() {
        const kind = connectionOf(draft);
        say(hint, /^\w+$/.test(kind) ? optionalText(`connection.${kind}`) : "");
        element.hidden = hint.hidden;
      },
    };
  },
};

/** An address is needed by its own kind of connection, but not by one that is only known at run time. */
function address(kind: string, field: Field): Field {
  return { ...field, when: mayBe(kind), required: (draft) => connectionOf(draft) === kind };
}

/** `auto`, and what the display's profile offers. */
function offered(name: string, valuesOf: (profile: ProfileInfo, draft: Draft) => readonly string[]): Field {
  return {
    name,
    standard: "auto",
    choices(draft) {
      const values = profilesOf(draft)?.flatMap((profile) => valuesOf(profile, draft));
      return values && [{ value: "auto", label: t("standard.auto") }, ...words(name, [...new Set(values)])];
    },
  };
}

function emulations(draft: Draft): Choice[] | undefined {
  const profiles = modelOf(draft)?.profiles ?? profilesOf(undefined);
  return profiles && plain([...new Set(profiles.map(({ emulation }) => emulation))]);
}

/** 1.5 is not offered, but still sets the pace where there is no serial port. */
const stopBits: Field = {
  name: "stopBits",
  standard: "1",
  choices: () => plain([1, 2]),
  check: (value, draft) =>
    check.attempt(oneOf(connectionOf(draft) === "serial" ? [1, 2] : [1, 1.5, 2]), value)
      ? undefined
      : t("problem.choice"),
};

const fonts: Field[] = [
  offered("codePage", ({ pages, selectsPage }, draft) =>
    selectsPage && draft.text("codePageNumber") ? (catalogue.value?.words.codePage ?? []) : pages,
  ),
  {
    name: "codePageNumber",
    standard: () => t("standard.auto"),
    check: (value, draft) =>
      ["", "auto"].includes(toWord(draft.text("codePage")) ?? "")
        ? t("problem.pageNumber")
        : check.integer(0, 255)(value, draft),
  },
  offered("country", ({ countries }) => countries),
  offered("glyphLayout", ({ layouts }) => ["none", ...layouts]),
];

export const display = dialog({
  items: [
    { name: "name", key: "displayName" },
    connection,
    connectionHint,
    address("serial", { name: "path", standard: "/dev/ttyUSB0, COM3" }),
    portList,
    address("tcp", { name: "host" }),
    address("tcp", { name: "port", check: check.integer(1, 65535) }),
    finder,
    {
      name: "model",
      standard: "generic",
      choices: () =>
        catalogue.value?.models.map(({ name, title }) => ({
          value: name,
          label: optionalText(`word.model.${name}`) ?? title,
        })),
    },
    { name: "emulation", standard: (draft) => modelOf(draft)?.profiles[0]?.emulation ?? "", choices: emulations },
    { name: "baudRate", standard: "9600", choices: () => plain(BAUD_RATES), check: check.integer(50, 4_000_000) },
    { name: "welcome", control: "lines" },
    displayPreview,
    fold("behaviour", [
      { name: "brightness", standard: "4", choices: () => words("brightness", ["1", "2", "3", "4"]) },
      seconds("idleAfter", "0"),
      { name: "goodbye", control: "lines" },
      flag("keepOnStop"),
    ]),
    fold("money", [
      { name: "locale", check: check.locale, standard: () => catalogue.value?.hostLocale ?? "" },
      {
        name: "currency",
        standard: () => t("standard.none"),
        suggestions: currencies,
        check: (value, draft) => (toWord(value) === "none" ? undefined : check.currency(value, draft)),
      },
    ]),
    fold("characters", fonts),
    fold("line", [
      choice("dataBits", "8", ["7", "8"]),
      listed("parity", "none"),
      stopBits,
      listed("flowControl", "none"),
    ]),
    fold("painting", [
      choice("update", "auto", ["auto", "cells", "lines"]),
      { name: "settle", standard: "100", unit: "milliseconds", check: check.number(0, 10_000) },
      seconds("refresh", "10"),
      seconds("glyphRefresh", "3600"),
    ]),
  ],
  edited(name, draft) {
    // A connection that is only implied by its address would change under the user's hands as they retype that.
    if ((name === "path" || name === "host") && !draft.text("connection"))
      draft.set("connection", name === "path" ? "serial" : "tcp");
    if (name !== "model" || isVariable(draft.get("emulation")) || !modelOf(draft)) return;
    if (!choiceOf(emulations(draft) ?? [], draft.get("emulation"))) draft.set("emulation", "");
  },
  summary(node) {
    const kind = connectionOf(node);
    if (kind === "serial") return node.text("path") || kind;
    return kind === "tcp" ? `${node.text("host")}:${node.text("port")}` : kind;
  },
});
