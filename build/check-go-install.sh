#!/bin/sh
# Uses the module as an outsider would: publishes the working tree in a local
# git repository, then installs the command and builds a program from that URL.
set -eu

module=github.com/deciflow/deciflow
version=v0.0.1
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

fail() {
	echo "check-go-install: $1" >&2
	exit 1
}

publish() {
	git --git-dir="$scratch/repository" --work-tree="$checkout" \
		-c user.name=check -c user.email=check@example.invalid -c commit.gpgSign=false -c tag.gpgSign=false "$@"
}
git init --quiet --bare "$scratch/repository"
publish add --all
publish commit --quiet --no-verify --message "Working tree"
publish tag "$version"

# A module cache of its own keeps this made-up version out of the real one,
# which still serves the dependencies.
GOPROXY="file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)"
export GOPROXY GOPRIVATE="${module%/*}" GOMODCACHE="$scratch/modules" GOFLAGS=-modcacherw GOBIN="$scratch/bin" GOWORK=off
export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$scratch/repository.insteadOf" GIT_CONFIG_VALUE_0="https://$module"

mkdir "$scratch/user"
cd "$scratch/user"

go install "$module/solver/cmd/deciflow@$version"
"$GOBIN/deciflow" --version | grep -qF "$version" || fail "the command does not know that it is $version"
"$GOBIN/deciflow" generate --problem 1-or-3-in-5 --n 300 --degree 3.5 >a.occ
status=0
"$GOBIN/deciflow" solve --time-limit 60s a.occ >a.sol || status=$?
[ "$status" = 10 ] || fail "solve exited with $status, not 10"
"$GOBIN/deciflow" verify a.occ a.sol

cat >main.go <<PROGRAM
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"$module/solver"
	"$module/solver/format"
)

func main() {
	data, err := os.ReadFile("a.occ")
	if err != nil {
		log.Fatal(err)
	}
	file, err := format.Read(data)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), file.Instance, solver.DefaultOptions())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, file.Instance.Check(result.Assignment))
}
PROGRAM
go mod init example.com/user 2>/dev/null
go get "$module/solver@$version" "$module/solver/format@$version"
[ "$(go run .)" = "sat <nil>" ] || fail "a program that imports the solver did not solve the instance"

echo "go install and import both work from a git URL"
