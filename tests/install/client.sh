# shellcheck shell=bash
# The example client, by pkg-config and by CMake, against both libraries.
# shellcheck source=tests/install/common.sh
source "${BASH_SOURCE[0]%/*}/common.sh"

libraries=$(dirname "$(find "$PREFIX" -name libptdb.so)")
read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --cflags --libs ptdb)
cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$EXAMPLES/client.c" "${flags[@]}" -o client
cmake -S "$EXAMPLES" -B by-cmake -DCMAKE_PREFIX_PATH="$PREFIX"
cmake --build by-cmake

compile
for client in ./client by-cmake/client by-cmake/static_client; do
    printed=$(LD_LIBRARY_PATH=$libraries "$client" store target/classes Shop.settle/paid Card)
    expect "$printed" '6 methods of the application are reachable'
    expect "$printed" 'Shop.java:10  this.payment = chosen'
done
expect "$(by-cmake/static_client store missing.jar a b 2>&1)" missing.jar
