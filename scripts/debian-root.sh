# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2154 # common.sh comes first, and sets some variables.
# A throwaway Debian root, with the source tree at /src. For scripts that run as root.

((EUID == 0)) || exec sudo --preserve-env=KEEP_ROOT,UNITY_SIZE,UPGRADE_FROM "$0" "$@"

# make_root RELEASE [MMDEBSTRAP_OPTION]... KEEP_ROOT names a directory to use and keep.
make_root()
{
	local mirror

	need_packages mmdebstrap debian-archive-keyring
	work=${KEEP_ROOT:-$(mktemp -d /var/tmp/segmentd.XXXX)}
	root=$work/root
	[[ -n ${KEEP_ROOT:-} ]] || trap 'rm -rf --one-file-system "$work"' EXIT

	if [[ ! -d $root ]]; then
		mkdir -p "$work"
		apt_get check
		# shellcheck disable=SC2016 # apt expands this.
		mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
		mmdebstrap --quiet --variant=apt --include=build-essential --skip=cleanup/apt \
			--dpkgopt=force-unsafe-io "${@:2}" "$1" "$root" "deb $mirror $1 main"
	fi
	rm -rf "$root/src" "$root"/{,python3-}segmentd*
	mkdir "$root/src"
	find . -mindepth 1 -maxdepth 1 ! -name .git ! -name 'build*' ! -name 'obj-*' \
		-exec cp -a -t "$root/src" {} +
}

# in_root COMMAND: in /src, with mounts that end when it does.
in_root()
{
	# shellcheck disable=SC2016 # The inner shell expands these.
	unshare --mount sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
		exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root LC_ALL=C.UTF-8 \
			DEBIAN_FRONTEND=noninteractive bash -ec "cd /src; $1"' "$root" "$1"
}

install_in_root()
{
	in_root "apt-get -y -qq --no-install-recommends $* >/tmp/apt.log 2>&1 || { cat /tmp/apt.log; false; }"
}

# build_package [DPKG_BUILDPACKAGE_OPTION]...
build_package()
{
	in_root "MESON_OPTIONS='$unity -Dwerror=true' \
		DEB_CXXFLAGS_MAINT_STRIP=-g DEB_CXXFLAGS_MAINT_APPEND=$lavish \
		DEB_BUILD_OPTIONS='terse noautodbgsym parallel=$(nproc)' dpkg-buildpackage -b -us -uc $*"
}
