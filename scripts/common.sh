# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What the scripts share. They run from the top of the source tree.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# shellcheck disable=SC2034 # The scripts use these.
build=${BUILD_DIR:-build} last_release=c9eff06

# Compiling several files as one saves the time that their headers and templates take. Larger groups
# are quicker for a whole build, but slower for a small change.
unity="-Dunity=on -Dunity_size=${UNITY_SIZE:-12}"
# With memory to spare, GCC need not collect its garbage, which takes a sixth of its time.
lavish=$(awk '/^MemTotal/ && $2 > 8e6 { print "--param=ggc-min-heapsize=1500000" }' /proc/meminfo)

as_root()
{
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Scripts may run side by side, and apt waits for only some of its locks.
apt_get()
{
	local in_turn=(flock --close scripts/common.sh)

	if [[ -z ${apt_updated:-} ]]; then
		as_root "${in_turn[@]}" apt-get update -qq >&2
		apt_updated=1
	fi
	as_root "${in_turn[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -y -qq --no-install-recommends \
		-o DPkg::Lock::Timeout=300 "$@" >&2
}

need_packages()
{
	local package missing=()

	for package; do
		[[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
			missing+=("$package")
	done
	((${#missing[@]} == 0)) || apt_get install "${missing[@]}"
}

# Those in debian/control. The argument "nocheck" leaves out what only tests need.
need_build_dependencies()
{
	need_packages dpkg-dev
	dpkg-checkbuilddeps -P "${1:-}" 2>/dev/null || apt_get build-dep ${1:+-P "$1"} ./
}

# Puts a server under $unpacked, and installs only what it depends on. To install the server itself
# would start it on this machine.
unpack_package()
{
	unpacked=$(realpath "$build")/unpacked
	[[ ! -e $unpacked/usr/share/doc/$1 ]] || return 0
	apt_get check
	(cd "$build" && apt-get download -qq "$1")
	apt_get satisfy "$(dpkg-deb -f "$build/$1"_*.deb Depends | tr , '\n' | grep '^ *lib' | paste -sd,)"
	dpkg -x "$build/$1"_*.deb "$unpacked"
}

# configure DIRECTORY [OPTION]...
configure()
{
	if [[ -e $1/build.ninja ]]; then
		meson configure "$@" >&2
	else
		# shellcheck disable=SC2086 # It has two options.
		CXXFLAGS="${CXXFLAGS:-} $lavish" meson setup $unity -Ddebug=false "$@" >&2
	fi
}
