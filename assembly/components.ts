// Entry point: linear algebra on small dense matrices.
export { luFactor, luSolve } from "./math/lu";
export { nullSpaceByGaussJordan, nullSpaceBySvd } from "./math/null-space";
