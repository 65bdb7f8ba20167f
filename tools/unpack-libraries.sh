#!/bin/sh
# unpack-libraries.sh ARCHITECTURE FOLDER PACKAGE...
# Makes a root for a cross-compiler from another architecture's Debian packages. They are not installed, because
# libgsl-dev of one architecture would remove that of the other. apt gets a state of its own, and needs no root.
set -eu
architecture=$1
root=$(realpath -m "$2")
shift 2
state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
mkdir -p "$state/lists/partial" "$state/archives/partial" "$state/root"
: >"$state/status"
cat >"$state/apt.conf" <<END
APT::Architecture "$architecture";
#clear APT::Architectures;
APT::Architectures { "$architecture"; };
APT::Sandbox::User "$(id -un)";
Dir::State "$state";
Dir::State::status "$state/status";
Dir::Cache "$state";
Debug::NoLocking "true";
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
END
apt-get -c "$state/apt.conf" -qq update
apt-get -c "$state/apt.conf" -qq install --download-only --no-install-recommends "$@"
for package in "$state"/archives/*.deb; do
    dpkg-deb -x "$package" "$state/root"
done

# Links must not lead out of the root. Where /usr is merged, the packages leave /lib to the system.
find "$state/root" -type l -lname '/*' | while read -r link; do
    ln -sfnr "$state/root$(readlink "$link")" "$link"
done
[ -e "$state/root/lib" ] || ln -s usr/lib "$state/root/lib"
rm -rf "$root"
mkdir -p "$(dirname "$root")"
mv "$state/root" "$root"
touch "$root"
