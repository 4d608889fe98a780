#!/usr/bin/env bash
# Installs the real clients for `npm run test:clients` into .cache/clients. Any failure fails that command.
# For Debian or Ubuntu. Missing toolchains come from apt; Go must be as new as go.mod asks, or able to fetch that.
set -euo pipefail
cd "$(dirname "$0")/.."
programs=$PWD/__tests__/clients/programs
cache=$PWD/.cache/clients

stamp=$(cat "$0" "$programs"/{requirements.txt,pom.xml,resolver.c,go/*} | cksum)
[ "$(cat "$cache/stamp" 2>/dev/null)" = "$stamp $cache" ] && exit 0
rm -rf "$cache"
mkdir -p "$cache/bin"

missing=()
python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
for need in cc:gcc go:golang-go javac:default-jdk-headless mvn:maven docker:docker.io tinyproxy:tinyproxy-bin; do
  command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
if [ ${#missing[@]} -gt 0 ]; then
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}"
fi

echo 'Installing the OCI CLI and Python SDK, act, zizmor and an HCL parser'
python3 -m venv "$cache/venv"
"$cache/venv/bin/pip" install --quiet --requirement "$programs/requirements.txt"

# actionlint is built from its Go module: its PyPI package only downloads a binary from GitHub.
echo 'Building the Go client and actionlint'
(cd "$programs/go" && GOTOOLCHAIN=${GOTOOLCHAIN:-auto} go build -o "$cache/bin/" . github.com/rhysd/actionlint/cmd/actionlint)

cc -shared -fPIC -o "$cache/resolver.so" "$programs/resolver.c" -ldl

echo 'Installing the Java SDK'
mvn --quiet --batch-mode --file "$programs/pom.xml" \
  org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies -DoutputDirectory="$cache/java"

echo 'Installing Node 20, the oldest that the command supports'
mkdir "$cache/node20"
echo '{ "dependencies": { "node": "20.20.2" }, "allowScripts": { "node": true } }' > "$cache/node20/package.json"
(cd "$cache/node20" && npm install --no-audit --no-fund --loglevel=error)

echo "$stamp $cache" > "$cache/stamp"
