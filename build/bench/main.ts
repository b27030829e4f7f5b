/** `make bench`: measures the built product against its targets. settings.ts lists the flags. */
import { mkdirSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT } from "../paths.ts";
import { Bench, NotMeasured } from "./bench.ts";
import { installPeers, WORK } from "./programs.ts";
import { REPORT_FILE, writeReport } from "./report.ts";
import { curves } from "./sections/curves.ts";
import { exactHalves, halves, options } from "./sections/halves.ts";
import { kernel } from "./sections/kernel.ts";
import { large } from "./sections/large.ts";
import { native } from "./sections/native.ts";
import { edge, published, reach } from "./sections/rates.ts";
import { scaling } from "./sections/scaling.ts";
import { speed } from "./sections/speed.ts";
import { workers } from "./sections/workers.ts";
import { readSettings, type Settings, TIME_LIMIT, usage } from "./settings.ts";
import { markdown, type Section, type Table } from "./table.ts";

/** The most important come first, for a run that is cut short. */
const SECTIONS = [
  ...[reach, large, speed, published, kernel, native, workers, scaling],
  ...[curves, options, halves, edge, exactHalves],
];

function settingsOrExit(): Settings {
  const names = SECTIONS.map((section) => section.name);
  try {
    return readSettings(process.argv.slice(2), names);
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage(names)}`);
    process.exit(1);
  }
}

/** Runs a section on the saved rows alone. */
async function replay(bench: Bench, section: Section): Promise<Table | undefined> {
  bench.measuring = false;
  return section.run(bench).catch((error) => {
    if (!(error instanceof NotMeasured)) throw error;
    return undefined;
  });
}

const settings = settingsOrExit();
const { quick, only, publish } = settings;
mkdirSync(WORK, { recursive: true });
installPeers();
const bench = await Bench.open(settings);

const usual = (section: Section) => !section.optional && !(quick && section.long);
const wanted = (section: Section) => !publish && (only?.includes(section.name) ?? usual(section));
const results = new Map<Section, Table | undefined>();
for (const section of SECTIONS.filter(wanted)) {
  process.stderr.write(`${section.name} `);
  const start = performance.now();
  const table = await section.run(bench);
  results.set(section, table);
  console.error(` ${Math.round((performance.now() - start) / 1000)} s`);
  console.log(`\n${markdown(table)}\n`);
}
for (const section of SECTIONS.filter((section) => !wanted(section))) {
  results.set(section, await replay(bench, section));
}
await bench.close();

const byTitle = new Map(SECTIONS.flatMap((section) => results.get(section) ?? []).map((table) => [table.title, table]));
const tables = [...byTitle.values()];
const missing = SECTIONS.filter((section) => !section.optional && !results.get(section));
const forDocs = !quick && settings.seconds === TIME_LIMIT && (publish ? tables.length > 0 : missing.length === 0);
const directory = forDocs ? join(ROOT, "docs") : WORK;
writeReport(directory, bench, tables);

const targets = tables.flatMap((table) => table.rows.flatMap((row) => row.target ?? []));
console.log(`${targets.filter((target) => target.met).length} of ${targets.length} targets met.`);
if (missing.length > 0) console.log(`Not measured: ${missing.map((section) => section.name).join(", ")}.`);
console.log(`The report is in ${relative(ROOT, join(directory, REPORT_FILE))}.`);
