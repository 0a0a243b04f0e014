// The equation of state of gases, as the rest of the kernel sees it. It works on one node at a time, in the arrays of
// `GasArray`. Another equation of state supplies these names, and is chosen here.
export {
  gasArray,
  gasAtFugacities,
  gasAtPressures,
  gasCount,
  gasResponse,
  isAtSpinodal,
  isBeyondVapour,
  liquidAtFugacities,
  packing,
  pressure,
  setGasTemperature,
  thermalPressureAt,
} from "./peng-robinson";
