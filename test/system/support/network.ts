/** A till and a device server in two network namespaces, joined by a cable that can drop every packet silently. */
import { launch, run } from "./processes";
import { eventuallyMatch } from "./wait";

/** The namespaces have no names, and go when the processes in them end. */
async function namespace() {
  const holder = launch("unshare", ["--net", "sh", "-c", "echo ready; exec cat"]);
  await eventuallyMatch(holder.output, /ready/);
  const enter = (...command) => ["nsenter", [`--net=/proc/${holder.child.pid}/ns/net`, ...command]];
  return { ...holder, enter, run: (command) => run(...enter(...command.split(" "))) };
}

export async function makeNetwork() {
  const [till, server] = await Promise.all([namespace(), namespace()]);
  await till.run(`ip link add cable type veth peer name cable netns ${server.child.pid}`);
  for (const [end, number] of [
    [till, 1],
    [server, 2],
  ]) {
    await end.run(`ip address add 192.0.2.${number}/24 dev cable`);
    await end.run(`ip address add 2001:db8::${number}/64 dev cable nodad`);
    await end.run("ip link set cable up");
  }
  return {
    till,
    server,
    cut: () =>
      server.run(
        "nft add table inet cut ; add chain inet cut in { type filter hook input priority 0 ; policy drop ; }",
      ),
    mend: () => server.run("nft delete table inet cut"),
    stop: () => Promise.all([till.stop(), server.stop()]),
  };
}
