export { refuseUnsupported as problemOf } from "./supported.js";
