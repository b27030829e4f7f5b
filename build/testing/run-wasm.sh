#!/bin/sh
# Runs a Go test binary in Node, after the rewrite that the shipped module gets.
set -e
env -u GOOS -u GOARCH -u GOEXPERIMENT -u GOTOOLCHAIN go run -C "$(dirname "$0")/../reloop" . "$1" "$1"
# Go's launcher refuses to start if the environment is more than a few kilobytes.
exec env -i "$(node -p process.execPath)" --stack-size=8192 "$(go env GOROOT)/lib/wasm/wasm_exec_node.js" "$@"
