// The server gives uPlot's module under this name, from its WebJar.
import uPlot = require("uplot");
export default uPlot;
