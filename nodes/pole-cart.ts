import type { NodeAPI } from "node-red";
import { registerAction } from "./support/action-node";

export = (RED: NodeAPI): void => registerAction(RED, "pole-cart");
