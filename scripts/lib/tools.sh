# shellcheck shell=bash
# Finds or installs the tools that the scripts need. Source it from the project's root.
# Tools built from source go to a cache outside the checkout, so that every clone shares them.

TOOLS="${STOCKSWITCH_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/stockswitch}"
TRUNK_VERSION=0.21.14
OLDEST_NODE=20
# What is installed where the system's Node.js is older than that.
NODE_VERSION=22.20.0
NPM_VERSION=10.9.3
WASM_TARGET=wasm32-unknown-unknown
# What goes before a command that compiles for wasm32; need_wasm_compiler may change it.
WASM_ENV=(env)
PATH="$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

apt_as_root() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get -qq "$@" >/dev/null
}

apt_install() {
  have apt-get || fail "please install $* with your system's package manager, and run this again"
  say "Installing system packages: $*"
  apt_as_root update || return
  apt_as_root install -y --no-install-recommends "$@"
}

need_rust() {
  have cargo || fail "Rust is needed: see https://rustup.rs"
  have cc || apt_install build-essential
}

need_rust_linters() {
  if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
    say "Installing rustfmt and clippy"
    rustup component add rustfmt clippy
  fi
}

has_usable_node() {
  have npm && node -e "process.exit(parseInt(process.versions.node) >= $OLDEST_NODE ? 0 : 1)" 2>/dev/null
}

# Debian 12 and Ubuntu 24.04 package Node.js 18, whose npm can still fetch a later one.
need_node() {
  has_usable_node && return
  local home="$TOOLS/node-$NODE_VERSION"
  local remedy="Node.js $OLDEST_NODE or later is needed, with npm: see https://nodejs.org/en/download"
  if ! "$home/node_modules/.bin/node" --version >/dev/null 2>&1; then
    if ! have npm; then
      have apt-get || fail "$remedy"
      apt_install nodejs npm || fail "$remedy"
      has_usable_node && return
    fi
    say "Node.js $(node --version) is too old; installing $NODE_VERSION into $home"
    mkdir -p "$home"
    # With an npm of its own, since Debian's runs only on Debian's Node.js.
    npm install --prefix "$home" --no-audit --no-fund --loglevel=error --ignore-scripts=false \
      "node@$NODE_VERSION" "npm@$NPM_VERSION" >&2 || fail "$remedy"
  fi
  PATH="$home/node_modules/.bin:$PATH"
  has_usable_node || fail "$remedy"
}

need_node_packages() {
  need_node
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    say "Installing the npm packages in package.json, into node_modules"
    npm ci --no-audit --no-fund --ignore-scripts --loglevel=error
    cp package-lock.json node_modules/.installed-lock
  fi
}

has_debian_wasm_compiler() {
  [ -x /usr/bin/cargo-clippy ] && have wasm-ld-22 && [ -d /usr/lib/rustlib/src/rust/library ]
}

# Prefers rustup's wasm32 target. Without it, Debian's compiler builds the standard library itself.
need_wasm_compiler() {
  [ -d "$(rustc --print target-libdir --target "$WASM_TARGET")" ] && return
  if ! has_debian_wasm_compiler; then
    say "Installing Rust's $WASM_TARGET target"
    have rustup && rustup target add "$WASM_TARGET" && return
    say "rustup could not supply it, so Debian's Rust will build for the browser"
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy lld-22
  fi
  mkdir -p "$TOOLS/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$TOOLS/debian-rust/"
  WASM_ENV=(env "PATH=$TOOLS/debian-rust:$PATH" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 "CARGO_TARGET_DIR=$PWD/target/debian")
}

# Usage: need_cargo_tool PROGRAM VERSION CRATE [CARGO INSTALL OPTIONS]
need_cargo_tool() {
  local program=$1 version=$2 crate=$3
  shift 3
  PATH="$TOOLS/$program-$version/bin:$PATH"
  [ "$("$program" --version 2>/dev/null)" = "$program $version" ] && return
  say "Installing $crate $version into $TOOLS (once; it takes a few minutes)"
  # These tools do little work, so a quick build is worth more than a fast program.
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=256 \
    cargo install --quiet --root "$TOOLS/$program-$version" "$crate@$version" "$@"
}

need_site_tools() {
  need_rust
  need_node_packages
  need_cargo_tool trunk "$TRUNK_VERSION" trunk --locked
  # The program and the crate must be the very same version.
  need_cargo_tool wasm-bindgen "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)" \
    wasm-bindgen-cli --bin wasm-bindgen
  need_wasm_compiler
  # Trunk runs offline, so that it takes its tools from PATH; the crates must be here by then.
  "${WASM_ENV[@]}" cargo fetch --locked --quiet
}

has_browser() {
  node --input-type=module -e "(await import('./scripts/lib/programs.js')).findBrowser('$1')" 2>/dev/null
}

# Usage: need_browser VARIABLE NAME DEBIAN_PACKAGE UBUNTU_PACKAGE
need_browser() {
  local variable=$1 name=$2 package=$3
  need_node
  has_browser "$variable" && return
  [ -z "${!variable:-}" ] || fail "\$$variable is ${!variable}, which does not run"
  if have apt-get; then
    grep -qis '^ID.*ubuntu' /etc/os-release && package=$4
    apt_install "$package" fonts-dejavu-core && has_browser "$variable" && return
  fi
  fail "$name is needed: install it, or set \$$variable to the path of its program, and run this again"
}

need_chromium() { need_browser CHROMIUM "Chrome or Chromium" chromium chromium-browser; }
need_firefox() { need_browser FIREFOX Firefox firefox-esr firefox; }

# The test of printing reads its PDF with these.
need_pdf_tools() {
  have pdftoppm && have pdftotext && return
  have apt-get || fail "please install Poppler (on macOS: brew install poppler), and run this again"
  apt_install poppler-utils
}

# Usage: need_python NAME REQUIREMENTS_FILE. It puts that environment's programs on PATH.
need_python() {
  local home="$TOOLS/$1"
  if ! cmp -s "$2" "$home/requirements.txt"; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    say "Installing the Python packages in $2, into $home"
    python3 -m venv "$home"
    "$home/bin/pip" install --quiet -r "$2"
    cp "$2" "$home/requirements.txt"
  fi
  PATH="$home/bin:$PATH"
}
