/** `npm run faults [count] [seed]`: the fault simulation at full length, over all profiles. */
import { simulate } from "../test/support/faults";
import { EVERY_PROFILE } from "../test/support/rig";

async function main() {
  const [count = 100_000, seed = 1000] = process.argv.slice(2).map(Number);
  const tally = { faults: {}, lasting: {} };
  for (const [index, { config }] of EVERY_PROFILE.entries()) {
    const share = Math.floor(count / EVERY_PROFILE.length) + Number(index < count % EVERY_PROFILE.length);
    await simulate(config, share, seed + index, tally).catch((error) => {
      console.error(error.message);
      process.exitCode = 1;
    });
  }
  console.log(`${count} faults over ${EVERY_PROFILE.length} profiles, seed ${seed}`);
  console.table(tally.faults);
  console.log("Of these, formed a command that no silent repaint undoes:");
  console.table(tally.lasting);
  console.log(process.exitCode ? "Some faults were not healed." : "Every other fault was healed.");
}

void main();
