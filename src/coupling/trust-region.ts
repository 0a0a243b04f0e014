// Keeps Newton's method from cycling. Where minerals appear or run out, the derivatives on each side of a narrow range of
// totals may point to the other side. Shrinking the updates as they turn back finds that range, as bisection would.

/** An update that undoes more than this share of the last is a reversal. */
const REVERSAL_SHARE = 0.5;
/** A front that uses up a mineral overshoots once, and the next full update puts it right. */
const FREE_REVERSALS = 1;
/** The radius after a reversal, as a share of the update that it undoes. */
const AFTER_REVERSAL = 0.5;
/** The next update must stop short of the iterate before the reversal. Later ones that keep their direction may grow. */
const SHRINK = 0.7;
const GROWTH = 2;

export class TrustRegion {
  private radius = Number.POSITIVE_INFINITY;
  private reversals = 0;
  private justReversed = false;

  reset(): void {
    this.radius = Number.POSITIVE_INFINITY;
    this.reversals = 0;
  }

  /** The share to take of an update of length `next`, given the length of the last one and their inner product. */
  share(last: number, next: number, product: number): number {
    const reverses = -product > REVERSAL_SHARE * last * last;
    if (!reverses) this.radius *= this.justReversed ? SHRINK : GROWTH;
    else if (++this.reversals > FREE_REVERSALS) this.radius = AFTER_REVERSAL * last;
    this.justReversed = reverses;
    return next > this.radius ? this.radius / next : 1;
  }
}
