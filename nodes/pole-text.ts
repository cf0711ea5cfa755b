import type { NodeAPI } from "node-red";
import { readText } from "../lib/actions";
import { registerAction } from "./support/action-node";

export = (RED: NodeAPI): void => registerAction(RED, "pole-text", readText);
