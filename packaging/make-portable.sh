#!/bin/sh
# Turns a tree that `make install` filled into an archive in the folder named, and prints its path. The archive holds
# every library, the C library and its loader among them, so the age of the other system's does not matter.
set -eu
umask 022
tree=$(realpath "$1")
if ! command -v dpkg-query >/dev/null; then
    echo "The libraries' licences are taken from Debian's packages. Build the archive on Debian or Ubuntu." >&2
    exit 1
fi
name=esox-$("$tree/bin/esox" --version | cut -d' ' -f2)-linux-$(uname -m)
archive=$2/$name.tar.gz
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}

mkdir -p "$tree/lib/locale/C.utf8" "$tree/licences"
mv "$tree/bin/esox" "$tree/lib/esox"
strip "$tree/lib/esox"
install -m 755 packaging/portable.sh "$tree/bin/esox"
install -m 644 packaging/portable.txt "$tree/README.txt"

needed=$(ldd "$tree/lib/esox")
libraries=$(echo "$needed" | awk '$2 == "=>" { print $3 }')
loader=$(echo "$needed" | awk '$1 ~ /^\// { print $1 }')
cp -L $libraries "$tree/lib/"
cp -L "$loader" "$tree/lib/esox-loader"

# The C library loads these itself: code pages for the reader, and a locale for the names in archives.
code_pages=$(dirname "$(echo "$libraries" | grep '/libc\.so')")/gconv
[ -d "$code_pages" ] || code_pages=/usr$code_pages
locale=$(ls /usr/lib/locale/C.[uU]*/LC_CTYPE | head -n 1)
cp -RL "$code_pages" "$tree/lib/gconv"
rm -f "$tree/lib/gconv/gconv-modules.cache"
cp "$locale" "$tree/lib/locale/C.utf8/"

# Where /usr is merged, dpkg knows a file by only one of its two names.
packages=
for file in $libraries "$loader" "$locale"; do
    file=$(realpath "$file")
    owner=$(dpkg-query -S "$file" "${file#/usr}" 2>/dev/null | sed -n '/^diversion/!s/: .*//p' | head -n 1)
    if [ -z "$owner" ]; then
        echo "$file is from no package, so its licence is not known." >&2
        exit 1
    fi
    cp -L "/usr/share/doc/${owner%:*}/copyright" "$tree/licences/${owner%:*}.txt"
    packages="$packages $owner"
done
cp -RL /usr/share/common-licenses "$tree/licences/"
{
    echo "These packages of $(. /etc/os-release && echo "$PRETTY_NAME") gave the files in lib/, unchanged."
    echo "There, \`apt-get source SOURCE=VERSION\` gives the source of each."
    echo
    dpkg-query -W -f '${Package}\t${source:Package}=${source:Version}\n' $packages | sort -u
} >"$tree/licences/sources.txt"

chmod -R u=rwX,go=rX "$tree"
tar -C "$tree" --sort=name --owner=0 --group=0 --numeric-owner --mtime="@$SOURCE_DATE_EPOCH" \
    --transform="s/^\./$name/" -czf "$archive" .
echo "$archive"
