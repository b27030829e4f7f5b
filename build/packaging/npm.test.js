/** Installs the npm package outside the checkout, in each way that the docs show, and uses it. */
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { newPage, ROOT, serve } from "../testing/browser.ts";

const SOLVED = "sat, valid: true";

const scratch = mkdtempSync(join(tmpdir(), "deciflow-npm-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

// An install from git needs the build's packages, which npm's cache has already.
const env = { ...process.env, npm_config_prefer_offline: "true" };

async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout.trim();
}

/** Installs the package in a new project, which it checks, compiles and runs in Node. */
async function consume(name, specifier) {
  const project = join(scratch, name);
  cpSync(join(import.meta.dirname, "consumer"), project, { recursive: true });
  await run(project, "npm", "install", specifier);
  await run(project, join(ROOT, "node_modules/.bin/tsc"));
  assert.equal(await run(project, process.execPath, "compiled/main.js"), SOLVED);
  return project;
}

/** Commits the working tree to a new repository, so that changes not yet committed are tested too. */
async function snapshot() {
  const repository = join(scratch, "repository");
  const listed = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of listed.split("\0")) {
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(repository, name));
  }
  const git = (...args) => run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message", "Snapshot");
  return repository;
}

test("the tarball solves in Node and in a page built by Vite, with types that check", async (t) => {
  await run(ROOT, "npm", "pack", "--pack-destination", scratch);
  const version = JSON.parse(await run(ROOT, "npm", "pkg", "get", "version"));
  const project = await consume("from-tarball", join(scratch, `deciflow-${version}.tgz`));

  await run(project, join(ROOT, "node_modules/.bin/vite"), "build");
  const page = await newPage(t);
  const logged = page.waitForEvent("console", (message) => message.type() === "log");
  await page.goto(await serve(t, { directory: join(project, "dist") }));
  assert.equal((await logged).text(), SOLVED);
});

test("an install from git solves in Node, with types that check", async () => {
  await consume("from-git", `git+${pathToFileURL(await snapshot())}`);
});
