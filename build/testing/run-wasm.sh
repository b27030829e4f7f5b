#!/bin/sh
# Runs a Go test binary in Node. Go's own launcher passes on the whole
# environment, and refuses to start if that is more than a few kilobytes.
exec env -i "$(command -v node)" --stack-size=8192 "$(go env GOROOT)/lib/wasm/wasm_exec_node.js" "$@"
