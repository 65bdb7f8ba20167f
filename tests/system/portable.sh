#!/bin/sh
# Uses the archive named as an ordinary user, in a root that has no library where a program would look for one: only
# a static shell, and make and gnuplot with theirs in a folder apart.
set -u
if [ "$(id -u)" != 0 ]; then
    exec sudo env ESOX="$ESOX" sh "$0" "$@"
fi
. tests/system/checks.sh
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM
root=$scratch/root
folder="/opt/my tools/$(basename "$1" .tar.gz)"
umask 022
mkdir -p "$root/bin" "$root/proc" "$root/dev" "$root/tools" "$root/opt/my tools"
mkdir -m 1777 "$root/tmp" "$root/home"
cp /bin/busybox "$root/bin/"
for tool in sh env ln readlink; do
    ln -s busybox "$root/bin/$tool"
done

# Each call of the tool leaves its environment in /tmp/TOOL.env.
provide() {
    program=$(command -v "$1")
    cp -L "$program" $(ldd "$program" | awk '$2 == "=>" { print $3 }') "$root/tools/"
    cp -L "$(ldd "$program" | awk '$1 ~ /^\// { print $1 }')" "$root/tools/loader"
    printf '#!/bin/sh\nenv >>/tmp/%s.env\nexec /tools/loader --library-path /tools /tools/%s "$@"\n' "$1" "$1" >"$root/bin/$1"
    chmod 755 "$root/bin/$1"
}

# Runs a line of shell in /home. The mounts end with it.
inside() {
    unshare --mount sh -c 'mount --rbind /proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot --userspec=65534:65534 "$0" "$@"' \
        "$root" /bin/env -i PATH=/bin:/home FOLDER="$folder" /bin/sh -c "cd /home && $1"
}

# fails_with TEXT LINE
fails_with() {
    ! inside "$2" 2>"$scratch/told" && grep -- "$1" "$scratch/told"
}

# same_as_built STUDY [ARGUMENT...]
same_as_built() {
    study=$root/home/$1
    shift
    "$ESOX" run "$study/study.ini" -o "$scratch/built" "$@" &&
        diff -rq -x Makefile -x options.csv -x program "$scratch/built" "$study/results" && rm -r "$scratch/built"
}

# reads_as TEXT FILE
reads_as() {
    inside "esox read $2" 2>&1 | grep -- "$1"
}

nothing_leaks() {
    set -- "$root/tmp/make.env" "$root/tmp/gnuplot.env" "$root/tmp/launcher.env"
    for log; do
        grep -q '^PATH=' "$log" || return 1
    done
    ! grep -E '^(LD_|GCONV_|ESOX_)|^LOCPATH=.*/opt/' "$@" && grep -qx LOCPATH=/mine "$root/tmp/launcher.env"
}

every_library_has_a_licence() {
    cd "$root$folder" || return 1
    for library in lib/*.so*; do
        dpkg-query -S "*/${library#lib/}" | sed 's/:.*//' | {
            while read -r package; do
                [ ! -s "licences/$package.txt" ] || exit 0
            done
            echo "no licence for $library" && exit 1
        } || return 1
    done
}

provide make
printf '#!/bin/sh\nenv >>/tmp/launcher.env\nexec "$@"\n' >"$root/bin/launcher"
chmod 755 "$root/bin/launcher"
printf 'year,area,catch (t)\n2001,Мурманская область,12\n2002,Архангельская область,14\n' >"$scratch/улов.csv"
iconv -f UTF-8 -t WINDOWS-1251 "$scratch/улов.csv" >"$root/home/russian.csv"
cp "$scratch/улов.csv" "$scratch/other.csv"
LC_ALL=C.UTF-8 bsdtar -C "$scratch" -acf "$root/home/two.zip" улов.csv other.csv

check "the archive unpacks" tar -C "$root/opt/my tools" -xzf "$1"
check "the program alone cannot start here" fails_with 'not found' '"$FOLDER/lib/esox" --version'
check "it starts from a folder with a space" inside '"$FOLDER/bin/esox" init pike --example=anzali'
check "and from its own" inside 'cd "$FOLDER/bin" && ./esox --version && sh esox --version'
check "and through two links" inside 'ln -s "..$FOLDER/bin/esox" first && ln -s first esox && esox init kilka --example=kilka'
check "without gnuplot it says what to do" fails_with 'without root: .*--no-figures' 'esox run pike/study.ini'
check "and gives the tables" inside 'esox run pike/study.ini --no-figures'
provide gnuplot
check "with gnuplot it draws" inside 'esox run pike/study.ini && set -- pike/results/*/*.svg && [ -s "$1" ]'
check "the results are those of the build" same_as_built pike
check "make alone finds the program" inside ': >pike/results/plan/report.done.csv && PATH=/bin make -C pike/results'
check "a launcher starts it" inside 'LOCPATH=/mine esox run kilka/study.ini simplex --no-figures --parts 2 --launcher launcher'
check "with the same results" same_as_built kilka simplex --no-figures
check "nothing of the archive reaches make, gnuplot or the launcher" nothing_leaks
check "it reads a code page" reads_as 'Мурманская область' russian.csv
check "and the names in an archive" reads_as 'улов.csv' two.zip
check "every library has its licence" every_library_has_a_licence
summary
