/** The words of the lesson. They state only what is true in general; each figure reports its own findings. */
import { html, type TemplateResult } from "lit";
import "../experiment/experiment.ts";
import "../watch/flow.ts";
import "./figures/elimination.ts";
import "./figures/marginals.ts";
import "./figures/occupation.ts";
import "./figures/steering.ts";
import "./figures/steps.ts";

export interface Idea {
  title: string;
  text: TemplateResult;
  figure: TemplateResult;
}

const problem = html`<span class="unbroken">1-or-3-in-5</span>`;

export const introduction = html`
  Some puzzles defeat a very good guesser because its own guesses erase the clues. What they leave behind can be
  solved with school algebra. Here is how, in seven figures that the solver computes as you read.
`;

export const ideas: Idea[] = [
  {
    title: "Constraints that count",
    text: html`
      <p>Every circle below is a <dfn>variable</dfn>, either 0 or 1. Every square is an <dfn>occupation
      constraint</dfn>: it adds up the circles joined to it and accepts only certain sums. The drawing is called a
      <dfn>factor graph</dfn>.</p>
      <p>These squares watch five circles and accept 1 or 3, so the problem is named ${problem}. Its
      <dfn>vector</dfn>, <code>010100</code>, lists the verdicts on the sums 0 to 5. No two accepted sums are
      neighbours and every circle is in at least two squares, so no single flip leads from one solution to another.
      Such a problem is called <dfn>locked</dfn>.</p>
    `,
    figure: html`<deciflow-figure-occupation></deciflow-figure-occupation>`,
  },
  {
    title: "Guessing well",
    text: html`
      <p>Suppose you knew, for each variable, the share of all solutions in which it is 1: its <dfn>marginal</dfn>.
      You could then set the most lopsided variable with little risk. But counting solutions is harder than finding
      one.</p>
      <p><dfn>Belief propagation</dfn>, or BP, estimates marginals by gossip. Each square tells each of its circles
      which value would suit it, given what it hears from the others, until the messages settle. Without loops the
      result is exact. Round a loop, a rumour comes back and is taken for news. Large random graphs have few short
      loops, which is why BP is worth asking.</p>
    `,
    figure: html`<deciflow-figure-marginals></deciflow-figure-marginals>`,
  },
  {
    title: "Two ways to shrink a problem",
    text: html`
      <p>You can <dfn>fix</dfn> a variable to a value, or <dfn>link</dfn> it to another by declaring them equal or
      opposite. Either way there is one unknown fewer. The constraints keep their vectors, and absorb the change in
      the <dfn>weights</dfn> of their terms and a constant <dfn>shift</dfn>. Repeating these steps is
      <dfn>decimation</dfn>, and the path through ever smaller problems is its <dfn>flow</dfn>.</p>
      <p>Try x1 = 0. With four variables left, “1 or 3” just means “odd”. A constraint that asks only for odd or
      even is <dfn>linear</dfn>.</p>
    `,
    figure: html`<deciflow-figure-steps></deciflow-figure-steps>`,
  },
  {
    title: "The linear trap",
    text: html`
      <p>Now let BP lead: fix the variable it is surest of, ask again, repeat. In ${problem} it favours 0, and every
      0 turns the constraints around it linear.</p>
      <p>That is the trap. Ask a linear constraint about one variable while another is undecided, and it must answer
      50:50, because that other one could always put the parity right. Once all constraints are linear, every message
      is a shrug. The <dfn>entropy</dfn>, BP’s uncertainty, rises to one full bit per variable, and the guesses
      become coin tosses. Press Play and watch the circles go grey.</p>
    `,
    figure: html`<deciflow-flow controls="run trajectory" strategy="bp"></deciflow-flow>`,
  },
  {
    title: "The way out is algebra",
    text: html`
      <p>A linear constraint is an equation in an arithmetic where 1 + 1 = 0, known as GF(2). Adding one true
      equation to another gives a third, and a variable that is in both cancels. <dfn>Gaussian elimination</dfn> does
      this in order until the answer can be read off, or until a row says 0 = 1 and there is none.</p>
      <p>So the place where BP is most helpless is one where the problem has become easy. Follow BP while it has
      opinions, eliminate as equations appear, and stop guessing when nothing else is left.
      <a href="#v1/watch?strategy=paper">Watch that on the instance above.</a></p>
    `,
    figure: html`<deciflow-figure-elimination></deciflow-figure-elimination>`,
  },
  {
    title: "Easy, hard, impossible",
    text: html`
      <p>How hard a random instance is depends on its <dfn>mean degree</dfn>, the number of constraints on an average
      variable. Below a threshold ℓ<sub>d</sub>, short chains of flips lead from one solution to the next. Above it,
      solutions still exist but lie far apart: the <dfn>hard phase</dfn>. Past ℓ<sub>s</sub>, a large instance almost
      never has one.</p>
      <p>The plot solves fresh instances of ${problem} as you look. See where each curve falls: <code>bp</code> is
      BP alone, and <code>paper</code> is BP with elimination.</p>
    `,
    figure: html`<deciflow-experiment controls="run" problem="1-or-3-in-5" n="200" strategies="bp paper"
      degrees="2.2:5:0.2" trials="16" autorun></deciflow-experiment>`,
  },
  {
    title: "Steering",
    text: html`
      <p>If linear is where we want to be, why drift there? “1 or 3 of five” is “odd” together with “not all five”.
      Take the odd parts as equations from the start. They leave a budget of variables that may be set at will, and
      elimination supplies the rest. The result is a <dfn>candidate</dfn>: sure to be odd everywhere, but perhaps all
      five somewhere.</p>
      <p>One 0 makes a constraint safe, so spend the budget on zeros that touch as many constraints as possible. The
      risk that remains is the <dfn>cost</dfn>: about e<sup>cost</sup> candidates must be tried. As the degree rises,
      the budget shrinks and there is more to cover. Once it falls short, the cost grows with the size of the
      instance, so the last stretch before ℓ<sub>s</sub> is still an exponential search.</p>
    `,
    figure: html`<deciflow-figure-steering></deciflow-figure-steering>`,
  },
];

export const credit = html`
  The flow, the linear trap and the rescue by elimination are the work of Saburo Higuchi and Marc Mézard, in
  <cite>Decimation flows in constraint satisfaction problems</cite>. Their paper closes by asking how best to drive
  the flow towards linear problems; steering is Deciflow’s answer, and is not in the paper.
`;
