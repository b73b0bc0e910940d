#!/bin/sh
# Runs denest on the Node beside it. It needs nothing on the PATH, and may be called through a link.
self=$0
while :; do
  case $self in */*) folder=${self%/*} ;; *) folder=. ;; esac
  [ -L "$self" ] || break
  self=$(command -p readlink -- "$self")
  case $self in /*) ;; *) self=$folder/$self ;; esac
done
exec "$folder/../lib/node" "$folder/../lib/denest/dist/cli.js" "$@"
