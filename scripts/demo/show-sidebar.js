// Runs in the demo's editor, which would else start with Node-RED's own information in the sidebar.
/* global RED */
RED.events.on("flows:loaded", () => setTimeout(() => RED.sidebar.show("pole-display")));
