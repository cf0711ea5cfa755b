// Node-RED's settings for the demo. Its log and the glass go to start.mjs, which owns the terminal.
const tell = (message) => process.connected && process.send(message);

// If start.mjs is killed outright, the port must not stay taken.
process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));

module.exports = {
  // The editor has no login, so no other machine may reach it.
  uiHost: "127.0.0.1",
  flowFile: "flows.json",
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: { tours: false, palette: { catalogues: [] }, page: { scripts: [`${__dirname}/show-sidebar.js`] } },
  // Node-RED would also find the stock serial node among the checkout's development dependencies.
  nodesExcludes: ["25-serial.js"],
  functionGlobalContext: { drawInTerminal: (status) => tell({ status }) },
  logging: {
    terminal: {
      level: "info",
      handler:
        () =>
        ({ level, type, msg }) =>
          tell({ log: { level, type, text: String(msg) } }),
    },
  },
};
