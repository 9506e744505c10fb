/** An exact rational number in lowest terms, with a positive denominator. */
export class Fraction {
  static readonly zero = new Fraction(0n);
  static readonly one = new Fraction(1n);

  readonly top: bigint;
  readonly bottom: bigint;

  constructor(top: bigint, bottom = 1n) {
    if (bottom === 0n) throw new RangeError("Division by zero.");
    let [divisor, rest] = [bottom, top % bottom];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    if (divisor < 0n !== bottom < 0n) divisor = -divisor;
    this.top = top / divisor;
    this.bottom = bottom / divisor;
  }

  /** The number as it was written: 0.1 is one tenth. */
  static of(value: number): Fraction {
    if (Number.isInteger(value)) return new Fraction(BigInt(value));
    const [mantissa, exponent] = value.toExponential().split("e");
    const [whole, decimals = ""] = mantissa.split(".");
    return new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length - Number(exponent)));
  }

  get sign(): number {
    return this.top > 0n ? 1 : this.top < 0n ? -1 : 0;
  }

  plus(other: Fraction): Fraction {
    if (other.top === 0n) return this;
    return new Fraction(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other: Fraction): Fraction {
    if (other.top === 0n) return this;
    return new Fraction(this.top * other.bottom - other.top * this.bottom, this.bottom * other.bottom);
  }

  times(other: Fraction): Fraction {
    if (this.top === 0n || other.top === 0n) return Fraction.zero;
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  over(other: Fraction): Fraction {
    return new Fraction(this.top * other.bottom, this.bottom * other.top);
  }

  isBelow(other: Fraction): boolean {
    return this.top * other.bottom < other.top * this.bottom;
  }

  floor(): Fraction {
    const truncated = this.top / this.bottom;
    return new Fraction(truncated * this.bottom > this.top ? truncated - 1n : truncated);
  }

  toNumber(): number {
    return Number(this.top) / Number(this.bottom);
  }
}
