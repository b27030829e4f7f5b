/** Installs Chromium if there is none: Debian's where that is allowed, or else Playwright's. */
import { execSync } from "node:child_process";
import { findChromium, onPath } from "./programs.ts";

if (!findChromium()) {
  const command =
    process.getuid?.() === 0 && onPath("apt-get")
      ? "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qqy --no-install-recommends chromium"
      : "npx playwright-core install --no-shell chromium";
  execSync(command, { stdio: "inherit" });
}
