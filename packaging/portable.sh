#!/bin/sh
# Starts Esox with the loader and the libraries beside it, whatever the system has. No search path goes into the
# environment, where make, gnuplot or a launcher would find it.
self=$0
[ ! -L "$self" ] || self=$(readlink -f -- "$self")
case $self in */*) ;; *) self=./$self ;; esac
ESOX_PORTABLE=$(CDPATH='' cd -P -- "${self%/*}/.." && pwd) || exit 1
export ESOX_PORTABLE

case $ESOX_PORTABLE in *[:\;]*)
    echo "esox: $ESOX_PORTABLE: libraries cannot be loaded from a path with : or ; in it. Move the folder." >&2
    exit 1
    ;;
esac
if [ ! -f "$ESOX_PORTABLE/lib/esox" ]; then
    echo "esox: $self has been copied out of its folder. Leave it there, and make a link to it with ln -s." >&2
    exit 1
fi
exec "$ESOX_PORTABLE/lib/esox-loader" --library-path "$ESOX_PORTABLE/lib" "$ESOX_PORTABLE/lib/esox" "$@"
