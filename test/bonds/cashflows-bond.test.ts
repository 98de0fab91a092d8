import { describe, expect, test } from "vitest";
import { resolveBond } from "../../src/bonds/resolve.js";
import { refusedFields } from "./fixtures.js";

const coupons = (...times) => times.map((time) => ({ time, amount: 4 }));
const at = (times, price, noticePeriod = 0) => ({ noticePeriod, schedule: times.map((time) => ({ time, price })) });
const bond = (terms) => ({ type: "cashflows", maturity: 3, coupons: coupons(3, 1, 2), ...terms });
const contract = (terms) => resolveBond({ bond: bond(terms) }).contract;

describe("a cashflows bond", () => {
  test("pays its coupons in order, the last with the face", () => {
    const { payments, accrued } = contract({});
    expect(payments.map(({ time }) => time)).toEqual([1, 2, 3]);
    expect(payments.map(({ amount }) => amount)).toEqual([4, 4, 104]);
    expect(accrued).toBe(0);
  });

  test("with no coupons pays only the face", () => {
    expect(contract({ coupons: [] }).payments).toEqual([{ time: 3, amount: 100 }]);
  });

  test("leaves the holder every coupon due on or before exercise", () => {
    expect(contract({ call: at([2, 0.5, 1.5, 1], 101) }).rights.map(({ kept }) => kept)).toEqual([0, 1, 1, 2]);
  });

  test("does not lose a coupon to the rounding of its time", () => {
    expect(contract({ coupons: coupons(0.1 + 0.2), call: at([0.3], 100) }).rights[0].kept).toBe(1);
  });

  test("leaves out rights that are past, at maturity, or too late for notice", () => {
    const { rights } = contract({ call: at([-1, 0.2, 1, 3], 100, 0.25), put: at([0], 99) });
    expect(rights).toMatchObject([{ side: "call", decisionTime: 0.75, time: 1 }]);
  });

  test("decides today a right whose deadline is today, to within rounding", () => {
    const { rights } = contract({ call: at([0.3], 100, 0.1 + 0.2), put: at([0.1 + 0.2], 99, 0.3) });
    expect(rights.map(({ decisionTime }) => decisionTime)).toEqual([0, 0]);
  });

  test("orders rights by deadline, the call first where they share one", () => {
    const { rights } = contract({ call: at([0.4, 2], 100, 0.1), put: at([0.3, 1.8], 99) });
    expect(rights.map(({ side }) => side)).toEqual(["call", "put", "put", "call"]);
    expect(rights[1].decisionTime).toBe(rights[0].decisionTime);
  });

  test.each([
    ["a coupon after maturity", { coupons: coupons(4, 1) }, ["/bond/coupons/0/time", "/bond/maturity"]],
    ["a put after maturity", { put: at([1, 3.5], 99) }, ["/bond/put/schedule/1/time", "/bond/maturity"]],
    ["two coupons at one time", { coupons: coupons(2, 1, 2) }, ["/bond/coupons/0/time", "/bond/coupons/2/time"]],
    [
      "a put above the call",
      { call: at([2, 1], 100), put: at([1.5, 2], 101) },
      ["/bond/put/schedule/1/price", "/bond/call/schedule/0/price"],
    ],
  ])("is refused for %s", (_, terms, fields) => {
    expect(refusedFields(() => contract(terms))).toEqual(fields);
  });

  test("has no settlement date", () => {
    const request = { bond: bond({}), valuationDate: "2026-03-10", settlementDate: "2026-03-11" };
    expect(refusedFields(() => resolveBond(request))).toEqual(["/settlementDate", "/bond/type"]);
  });
});
