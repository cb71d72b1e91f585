// Counts and shares for people. A count may have any length, so it is never made a number.
import type { Result, Share } from "../worker/protocol";
import { element, type Child } from "./dom";

const MOST_DIGITS_IN_FULL = 15;
const LONGEST_FRACTION = 13;

export const isLong = (digits: string): boolean => digits.length > MOST_DIGITS_IN_FULL;
export const grouped = (digits: string): string => BigInt(digits).toLocaleString("en");

/** To three digits. A bound is rounded outwards, so that it stays one. */
export function magnitude(digits: string, rounding = Math.round): Child[] {
  if (!isLong(digits)) return [grouped(digits)];
  const leading = String(rounding(Number(`${digits.slice(0, 3)}.${digits.slice(3, 15)}`)));
  const exponent = digits.length - 1 + (leading.length - 3);
  return [
    `${leading.charAt(0)}.${leading.slice(1, 3)} × 10`,
    element("span", { class: "unseen" }, "^"),
    element("sup", {}, String(exponent)),
  ];
}

/** Only what is certain shows as 0% or 100%. */
export function percentage({ plausibility, exact }: Share): string {
  const text = (100 * plausibility).toFixed(1);
  if (!exact) return `≈ ${text}%`;
  if (text === "0.0") return exact.ratio === "0/1" ? "0%" : "< 0.1%";
  if (text === "100.0") return exact.ratio === "1/1" ? "100%" : "> 99.9%";
  return `${text}%`;
}

/** Of the whole count, as the command shows it, or with weights in lowest terms. Empty if long. */
export function fraction({ exact, interval }: Share, result: Result): string {
  if (interval) return `${interval.map((end) => (100 * end).toFixed(1)).join("–")}%`;
  if (!exact || result.count === "0") return "";
  const forms = [`${exact.count}/${result.count}`, exact.ratio].slice(result.weight ? 1 : 0);
  return forms.find((form) => form.length <= LONGEST_FRACTION) ?? "";
}
