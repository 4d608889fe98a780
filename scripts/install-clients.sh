#!/usr/bin/env bash
# Installs the real clients for `npm run test:clients` into .cache/clients. Any failure fails that command.
# It needs Debian or Ubuntu, whose apt gives missing toolchains. Go must be as new as go.mod asks, or able to fetch it.
set -euo pipefail
cd "$(dirname "$0")/.."
programs=$PWD/__tests__/clients/programs
cache=$PWD/.cache/clients
mkdir -p "$cache/bin"

# once PART FILE...: runs install_PART, unless it ran here with the same recipe and the same files.
once() {
  local stamp
  stamp=$({ declare -f "install_$1" && cat "${@:2}" /dev/null; } | cksum)
  [ "$(cat "$cache/$1.stamp" 2>/dev/null)" = "$stamp $cache" ] && return
  rm -rf "${cache:?}/$1" "$cache/$1.stamp"
  "install_$1"
  echo "$stamp $cache" > "$cache/$1.stamp"
}

install_venv() {
  echo 'Installing the OCI CLI and Python SDK, act, zizmor, kubectl, rclone and pipx'
  python3 -m venv "$cache/venv"
  "$cache/venv/bin/pip" install --quiet --requirement "$programs/requirements.txt"
}

# It gets an environment of its own, since it wants a newer PyYAML than the OCI CLI allows.
install_kubernetes() {
  echo "Installing Kubernetes' Python client"
  python3 -m venv "$cache/kubernetes"
  "$cache/kubernetes/bin/pip" install --quiet --requirement "$programs/requirements-kubernetes.txt"
}

# The OCI CLI pins packages that have no wheel for the newest Pythons, so setup-cli's tests may need Debian's own.
python_with_wheels() {
  local script='import sys; print("%d.%d" % sys.version_info[:2], sys.executable)' python version program
  for python in python3 /usr/bin/python3; do
    read -r version program < <("$python" -c "$script") || continue
    grep -q "linux-x64.*\"$version\"" setup-cli/wheels.json && echo "$program" && return
  done
  echo 'The tests of setup-cli need a python3 that setup-cli/wheels.json lists.' >&2
  return 1
}

install_wheels() {
  echo 'Downloading the wheels that the loopback package index serves'
  local python
  python=$(python_with_wheels)
  ln -sf "$python" "$cache/wheels-python"
  local download=("$cache/venv/bin/pip" --python "$python" download --quiet --dest "$cache/wheels")
  for lock in setup-cli/*.txt; do
    "${download[@]}" --no-deps --only-binary :all: --requirement "$lock"
  done
  "${download[@]}" pip
}

# actionlint is built from its Go module: its PyPI package only downloads a binary from GitHub.
install_go() {
  echo 'Building the Go client and actionlint'
  (cd "$programs/go" && GOTOOLCHAIN=${GOTOOLCHAIN:-auto} go build -o "$cache/bin/" . github.com/rhysd/actionlint/cmd/actionlint)
  cc -shared -fPIC -o "$cache/resolver.so" "$programs/resolver.c" -ldl
}

from_maven() {
  mvn --quiet --batch-mode --file "$programs/$2" \
    org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies -DoutputDirectory="$cache/$1"
}

install_java() {
  echo 'Installing the Java SDK'
  from_maven java pom.xml
}

install_kubernetes_java() {
  echo "Installing Kubernetes' Java client"
  from_maven kubernetes_java kubernetes/java.pom.xml
  javac -cp "$cache/kubernetes_java/*" -d "$cache/kubernetes_java" "$programs/kubernetes/JavaClient.java"
}

install_fabric8() {
  echo 'Installing fabric8'
  from_maven fabric8 kubernetes/fabric8.pom.xml
  javac -cp "$cache/fabric8/*" -d "$cache/fabric8" "$programs/kubernetes/Fabric8Client.java"
}

from_npm() {
  mkdir "$cache/$1"
  echo "{ \"dependencies\": { $2 }, \"allowScripts\": { \"node\": true } }" > "$cache/$1/package.json"
  (cd "$cache/$1" && npm install --no-audit --no-fund --loglevel=error)
}
install_node20() { from_npm node20 '"node": "20.20.2"'; }
install_node18() { from_npm node18 '"node": "18.20.8"'; }
install_npm12() { from_npm npm12 '"npm": "12.2.3"'; }
install_kubernetes_js() { from_npm kubernetes_js '"@kubernetes/client-node": "2.0.3"'; }

missing=()
"$(python_with_wheels)" -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
for need in cc:gcc go:golang-go javac:default-jdk-headless mvn:maven docker:docker.io tinyproxy:tinyproxy-bin \
  gh:gh skopeo:skopeo docker-registry:docker-registry ip:iproute2; do
  command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
if [ ${#missing[@]} -gt 0 ]; then
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}"
fi

once venv "$programs/requirements.txt"
once kubernetes "$programs/requirements-kubernetes.txt"
once kubernetes_js
once kubernetes_java "$programs"/kubernetes/{java.pom.xml,JavaClient.java}
once fabric8 "$programs"/kubernetes/{fabric8.pom.xml,Fabric8Client.java}
once go "$programs"/go/* "$programs/resolver.c"
once java "$programs/pom.xml"
once node20
once node18
once npm12
once wheels setup-cli/*.txt
