// Linear algebra on a whole mesh, for the step solvers.
export { andersonUpdate } from "./transport/anderson";
export { blockFactor, blockSolve } from "./transport/block-lu";
export { applyDerivatives, assemble, expand, reduce, setElimination, takeDerivatives } from "./transport/jacobian";
export { setMesh } from "./transport/mesh";
export { addProduct, scalarFactor, scalarSolve } from "./transport/scalar";
export { combine, dot, gather, largestByComponent, largestChange, scatter } from "./transport/vectors";
