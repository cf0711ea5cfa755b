export { localTime, type Place } from "./calendar";
export { checkDatePattern, type DatePattern, datePattern } from "./date-pattern";
