// Entry point: the linear algebra of component matrices.
export { nullSpaceByGaussJordan, nullSpaceBySvd } from "./math/null-space";
