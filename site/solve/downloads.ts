import type { Instance, Lab, Result, WriteFormat } from "../../wasm/client/lab.ts";
import { download } from "../element/download.ts";
import type { Settings } from "../element/settings.ts";
import { sourceOf } from "../instance/source.ts";

export type Download = WriteFormat | "solution";

export function downloadLabels(result: Result | undefined): Partial<Record<Download, string>> {
  return { ...(result?.assignment && { solution: "Solution" }), occ: ".occ", cnf: "CNF", xnf: "CNF + XOR", opb: "OPB" };
}

export async function save(
  lab: Lab,
  kind: Download,
  { instance, result, settings }: { instance: Instance; result: Result | undefined; settings: Settings },
  signal: AbortSignal,
): Promise<void> {
  const stem = fileStem(settings).replace(/[^\p{L}\p{N}._-]+/gu, "-");
  if (kind !== "solution") download(`${stem}.${kind}`, await lab.write(instance, kind, { signal }));
  else if (result) download(`${stem}.sol`, await lab.writeSolution(instance, result, { signal }));
}

function fileStem(settings: Settings): string {
  const { problem, n, degree, seed, example = "", file = "" } = settings;
  const source = sourceOf(settings);
  if (source === "random") return `${problem}-n${n}-d${degree}-s${seed}`;
  return source === "example" ? example : file.replace(/\.\w+(\.gz)?( \(\d+\))?$/i, "") || "instance";
}
