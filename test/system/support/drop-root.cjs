// Preloaded into Node-RED, which then becomes "nobody" on SIGALRM. It could not start as that user from a checkout
// that only root may read.
const NOBODY = 65534;

process.on("SIGALRM", () => {
  process.setgroups([]);
  process.setgid(NOBODY);
  process.setuid(NOBODY);
});
