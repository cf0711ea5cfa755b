import type { NodeAPI } from "node-red";
import { readCommand } from "../lib/actions";
import { registerAction } from "./support/action-node";

export = (RED: NodeAPI): void => registerAction(RED, "pole-command", readCommand);
