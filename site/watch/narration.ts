/** Puts a step of the flow into words. Each claim is read off the solver's events, so it holds for any instance. */
import type { Constraint, FlowEvent, Step } from "../../wasm/client/lab.ts";
import { formatCount, plural } from "../design/text.ts";
import { constraintName, type GraphNode, percent, variableName } from "./graph/nodes.ts";

export interface Narration {
  /** A few words on where the story stands. */
  headline: string;
  text: string;
  mood: "plain" | "linear" | "solved" | "lost";
}

/** What the narrator knows besides the step. */
export interface Scene {
  previous: Step | undefined;
  /** Whether the strategy uses Gaussian elimination. */
  eliminates: boolean;
  /** The constraints before any step, if the graph is drawn. */
  original: readonly Constraint[] | undefined;
}

export function narrate(step: Step, scene: Scene): Narration {
  const told = scene.previous ? [move(step, scene.previous), consequences(step)] : [opening(step, scene)];
  const [headline, moral, mood] = step.done ? ending(step, scene) : outlook(step, scene);
  return { headline, mood, text: [...told, moral].filter(Boolean).join(" ") };
}

/** The nodes that a step's sentence names. */
export function nodesNamed(step: Step): GraphNode[] {
  const { variable = -1, other = -1 } = choiceOf(step) ?? {};
  const nodes: GraphNode[] = [
    { kind: "variable", index: variable },
    { kind: "variable", index: other },
    { kind: "constraint", index: eventOf(step, "contradiction")?.constraint ?? -1 },
  ];
  return nodes.filter(({ index }) => index >= 0);
}

export function eventOf(step: Step, kind: FlowEvent["kind"]): FlowEvent | undefined {
  return step.events.find((event) => event.kind === kind);
}

/** "x3 = 1", "x3 = x7" or "x3 ≠ x7". */
function relation(variable: number, other: number, value: number): string {
  if (other < 0) return `${variableName(variable)} = ${value}`;
  return `${variableName(variable)} ${value ? "≠" : "="} ${variableName(other)}`;
}

function allLinear(step: Step | undefined): boolean {
  return step !== undefined && step.constraints > 0 && step.linear === step.constraints;
}

function choiceOf(step: Step): FlowEvent | undefined {
  return step.events.find(({ kind, cause }) => ["fix", "link"].includes(kind) && ["guess", "hand"].includes(cause));
}

function isCoinToss(choice: FlowEvent | undefined): boolean {
  return choice?.cause === "guess" && percent(choice.probability) === "50%";
}

function opening(step: Step, { original }: Scene): string {
  if (step.done || step.constraints === 0) return "Simplifying the constraints settles this instance before any guess.";
  const size = `${plural(step.variables, "variable")} and ${plural(step.constraints, "constraint")}`;
  const start = original
    ? `Circles are variables, to be set to 0 or 1. Squares are constraints: ${commonRule(original)}.`
    : `The flow starts with ${size}.`;
  return `${start} Belief propagation (BP) estimates which way each variable leans.`;
}

function commonRule(constraints: readonly Constraint[]): string {
  const vector = constraints[0]?.vector ?? "";
  const width = vector.length - 1;
  const plain = (one: Constraint) =>
    one.vector === vector && one.shift === 0 && one.weights.length === width && one.weights.every((w) => w === 1);
  const sums = [...vector].flatMap((entry, sum) => (entry === "1" ? [sum] : []));
  if (!constraints.every(plain) || sums.length === 0 || sums.length > 3) return "each restricts the circles it touches";
  return `each wants exactly ${sums.join(" or ")} of its ${width} circles to be 1`;
}

function move(step: Step, previous: Step): string {
  const choice = choiceOf(step);
  if (choice) {
    const claim = relation(choice.variable, choice.kind === "link" ? choice.other : -1, choice.value);
    if (choice.cause === "hand") return `You ${choice.kind} ${claim}.`;
    if (isCoinToss(choice)) return `BP sees 50:50 at best, so ${claim} is no better than a coin toss.`;
    const verb = choice.kind === "link" ? "links them" : "fixes it";
    return `BP gives ${claim} a chance of ${percent(choice.probability)}, so the solver ${verb}.`;
  }
  if (previous.variables === 0) return "";
  if (previous.constraints === 0) return "No constraint is left, so any values will do for the rest.";
  if (eventOf(step, "eliminate")) {
    return `Gaussian elimination takes on all ${plural(previous.linear, "equation")} at once, with no guessing.`;
  }
  if (eventOf(step, "exhaust")) {
    return `With only ${plural(previous.variables, "variable")} left, the solver searches through their values.`;
  }
  return `The variables left go from ${formatCount(previous.variables)} to ${formatCount(step.variables)}.`;
}

function consequences(step: Step): string {
  if (!choiceOf(step) || step.done) return "";
  const count = (kinds: string[], cause?: string) =>
    step.events.filter((event) => kinds.includes(event.kind) && (!cause || event.cause === cause)).length;
  const [linear, forced, linked] = [count(["linear"]), count(["fix"], "constraint"), count(["link"], "constraint")];
  const deduced = count(["fix", "link"], "elimination");
  const clauses = [
    linear > 0 && `turns ${plural(linear, "constraint")} linear`,
    forced > 0 && `forces ${plural(forced, "variable")}`,
    linked > 0 && `links ${plural(linked, "pair")}`,
    deduced > 0 && `lets elimination remove ${plural(deduced, "variable")}`,
  ].filter((clause) => clause !== false);
  return clauses.length > 0 ? `That ${new Intl.ListFormat("en-GB").format(clauses)}.` : "";
}

type Verdict = [headline: string, moral: string, mood: Narration["mood"]];

function outlook(step: Step, { previous, eliminates }: Scene): Verdict {
  const choice = choiceOf(step);
  if (allLinear(step) && !allLinear(previous)) {
    const moral = eliminates
      ? "Only linear equations are left, so guessing can stop."
      : "Now every constraint is linear, and all BP can say is 50:50.";
    return [eliminates ? "All linear" : "The linear trap", moral, "linear"];
  }
  if (!previous) return ["The puzzle", "", "plain"];
  if (choice?.cause === "hand") return ["Your move", "", "plain"];
  if (isCoinToss(choice) || allLinear(step)) return ["BP is guessing blind", "", "linear"];
  const firstLinear = previous.linear === 0 && step.linear > 0;
  const moral = firstLinear ? "A linear constraint only cares whether its number of 1s is odd or even." : "";
  return ["Following BP’s best guess", moral, "plain"];
}

function ending(step: Step, { previous }: Scene): Verdict {
  if (step.status === "sat") {
    const headline = step.reason === "elimination" && previous?.constraints ? "Solved by elimination" : "Solved";
    return [headline, "Every variable has a value, and every constraint has been checked.", "solved"];
  }
  const culprit = eventOf(step, "contradiction")?.constraint ?? -1;
  let fault = "What is left has no solution";
  if (culprit >= 0) fault = `Constraint ${constraintName(culprit)} can no longer hold`;
  if (step.status === "unsat") return ["No solution", `${fault}. Nothing was guessed, so that is a proof.`, "lost"];
  if (step.reason === "too-large") return ["Stopped", "What is left is too large to eliminate.", "lost"];
  return ["Lost", `${fault}: a dead end, though other choices might have worked.`, "lost"];
}
