// The functions of the step's Jacobian that the exponential method needs, as rational functions with a single real pole, so
// that one factorisation serves them all. With z = hJ and w = 1/(1 − γz), each is γw times a polynomial in t = 1 − w. The lists
// hold the coefficients of those polynomials, lowest first.

export const GAMMA = 1 / 7;

/**
 * exp z ≈ w² × this polynomial. The first four coefficients are those of the Taylor series. The others are a minimax fit for
 * z ≤ 0, raised so that the error lies between 0 and `ENVELOPE` × w²t⁴. A decaying amount therefore stays positive.
 */
const EXPONENTIAL = [1, -5, 6.5, 17 / 6, -5.79215, -6.26235, 1.52164, -5.75807, 55.15154, -70.17428, 25.9867];
const ENVELOPE = 0.0058;

const timesW = (p: readonly number[]): number[] => [...p, 0].map((one, k) => one - (p[k - 1] ?? 0));

/** For f = wp, the polynomial of (f − f(0))/z, which is −γw (f − f(0))/t. */
function dividedDifference(p: readonly number[]): number[] {
  return timesW(p)
    .slice(1)
    .map((one) => -one);
}

const timesGamma = (p: readonly number[]): number[] => p.map((one) => GAMMA * one);

/** φ₁ = (exp z − 1)/z. */
export const PHI = dividedDifference(timesW(EXPONENTIAL));
const PHI_2 = dividedDifference(timesGamma(PHI));
const PHI_3 = dividedDifference(timesGamma(PHI_2));

/** φ₁ − 2φ₂ + 2φ₃: the response at the end of a step to a defect that falls to zero with the square of the time left. */
export const DEFECT_RESPONSE = PHI.map((one, k) => one - 2 * PHI_2[k] + 2 * PHI_3[k]);

/**
 * The bound on the error of φ₁ that follows from that of the exponential. Its last factor is (3 + T₆(1 − 2t))/2, with Chebyshev's
 * polynomial. That lies between 1 and 2 for z ≤ 0, and rises for z > 0 as the error of the fit does.
 */
export const PHI_ERROR = timesW(timesW([0, 0, 0, 2, -36, 420, -1792, 3456, -3072, 1024])).map((one) => ENVELOPE * one);
