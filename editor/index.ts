// The bundle that every html file of the package loads, so that none depends on another being enabled.
import { catalogue } from "./api";
import { bridge } from "./dialogs/bridge";
import { command } from "./dialogs/command";
import { cors } from "./dialogs/cors";
import { brightness, char, printer, status } from "./dialogs/device";
import { display } from "./dialogs/display";
import { lanes } from "./dialogs/lanes";
import { playlist } from "./dialogs/playlist";
import { clock, scroll, text } from "./dialogs/screens";
import { cart, sale } from "./dialogs/till";
import { el } from "./dom";
import { sidebar } from "./sidebar";
import { watchTwins } from "./twins";

if (!("PoleDisplay" in window)) {
  Object.assign(window, {
    PoleDisplay: {
      display,
      text,
      sale,
      cart,
      cors,
      scroll,
      clock,
      playlist,
      brightness,
      char,
      command,
      printer,
      bridge,
      status,
      lanes,
      sidebar,
    },
  });
  const script = document.currentScript;
  if (script instanceof HTMLScriptElement)
    document.head.append(el("link", { rel: "stylesheet", href: new URL("editor.css", script.src).href }));
  watchTwins();
  // Nodes are checked against it as the flows are loaded.
  void catalogue.load();
}
