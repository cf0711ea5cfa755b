export { Search, type Step, STEPS, trialsFor } from "./search";
