import { price, PricingError } from "../../src/index.js";

export type Response = ReturnType<typeof price>;
export type Problem = PricingError["problem"];
export type Attempt = { response: Response; problem?: undefined } | { response?: undefined; problem: Problem };

/** A refusal comes back as a value. Anything else that the engine throws is a fault, and is not caught. */
export function attempt(request: Parameters<typeof price>[0]): Attempt {
  try {
    return { response: price(request) };
  } catch (error) {
    if (error instanceof PricingError) return { problem: error.problem };
    throw error;
  }
}
