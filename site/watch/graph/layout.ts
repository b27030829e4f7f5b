import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY, type Simulation } from "d3-force";

export interface Point {
  x: number;
  y: number;
}

/** Where the nodes of a factor graph sit, in the units that their glyphs are drawn in. */
export interface Layout {
  width: number;
  height: number;
  variables: Point[];
  constraints: Point[];
}

/** Which variables each constraint reads. */
export interface Wiring {
  variables: number;
  constraints: readonly (readonly number[])[];
}

const ROOM_PER_NODE = 62;
const MARGIN = 30;
const SMALLEST_AREA = 380 * 240;
const SLICE_MS = 6;

/**
 * Lays a factor graph out in a box of the given width-to-height ratio. The same
 * wiring always gives the same picture. The work is cut into slices so that
 * the page stays responsive.
 */
export async function layOut(wiring: Wiring, aspect: number): Promise<Layout> {
  const count = wiring.variables + wiring.constraints.length;
  const area = Math.max(SMALLEST_AREA, count * ROOM_PER_NODE ** 2);
  const width = Math.round(Math.sqrt(area * aspect));
  const height = Math.round(width / aspect);

  // d3 gives a node at NaN its own deterministic starting place.
  const nodes = Array.from({ length: count }, () => ({ x: Number.NaN, y: Number.NaN }));
  const edges = wiring.constraints.flatMap((members, a) =>
    members.map((source) => ({ source, target: wiring.variables + a })),
  );
  const springs = forceLink(edges).distance(ROOM_PER_NODE);
  const simulation = forceSimulation(nodes)
    .stop()
    .force("springs", springs)
    .force("repulsion", forceManyBody().strength(-260))
    .force("x", forceX().strength(0.04 / aspect))
    .force("y", forceY().strength(0.04 * aspect));
  await settle(simulation, 160);

  // A random graph settles into a dense ball. Fill the box with it, then even out the spacing.
  stretch(nodes, "x", width);
  stretch(nodes, "y", height);
  springs.strength(0.015);
  simulation
    .force("repulsion", null)
    .force("x", null)
    .force("y", null)
    .force("spacing", forceCollide(ROOM_PER_NODE * 0.46).iterations(2));
  await settle(simulation, 80, () => confine(nodes, width, height));

  const points = nodes.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }));
  return {
    width,
    height,
    variables: points.slice(0, wiring.variables),
    constraints: points.slice(wiring.variables),
  };
}

async function settle(simulation: Simulation<Point, undefined>, ticks: number, after?: () => void) {
  simulation.alpha(1).alphaDecay(1 - 0.01 ** (1 / ticks));
  let sliceStart = performance.now();
  for (let tick = 0; tick < ticks; tick++) {
    simulation.tick();
    after?.();
    if (performance.now() - sliceStart > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      sliceStart = performance.now();
    }
  }
}

function stretch(nodes: Point[], axis: "x" | "y", size: number) {
  const places = nodes.map((node) => node[axis]);
  const low = Math.min(...places);
  const span = Math.max(...places) - low;
  for (const node of nodes) {
    const share = span > 0 ? (node[axis] - low) / span : 0.5;
    node[axis] = MARGIN + share * (size - 2 * MARGIN);
  }
}

function confine(nodes: Point[], width: number, height: number) {
  for (const node of nodes) {
    node.x = Math.min(Math.max(node.x, MARGIN), width - MARGIN);
    node.y = Math.min(Math.max(node.y, MARGIN), height - MARGIN);
  }
}
