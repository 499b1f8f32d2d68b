import type { ProblemsFragment } from "./generated";

/** Shows why a request was refused, if it was. */
export function Problems({ of }: { of?: ProblemsFragment | { __typename: string } }) {
  if (!of || !("problems" in of)) return null;
  return <p role="alert">{of.problems.map((each) => each.message).join(" ")}</p>;
}
